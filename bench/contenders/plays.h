// Makes contestants of a lineup: each plays the same keys on its own kind of container. They refer
// to the arguments that they were made from, which must outlive them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "bench/contenders/contender.h"
#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "bench/harness/runner.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {

// Entrant i plays by calling play(i, results).
template <class Key>
contestants one_for_each(const lineup<Key>& entrants, const auto& play) {
  contestants players;
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    players.push_back({entrants[i].name, [play, i](recorder& turn) { play(i, turn); }});
  }
  return players;
}

// Is shown entrant i's container after each step, while the clock is stopped.
template <class Key>
using observer = std::function<void(std::size_t i, step, const contender<Key>&, recorder&)>;

// Steps that no row reports are skipped, unless others build on them or they check an answer.
inline bool is_needed(step which, const recorder& turn) {
  using enum step;
  if (which == copy || which == recopy) return turn.wants(copy) || turn.wants(recopy);
  return which == insert || which == digest || which == drop_copy || turn.wants(which);
}

// Times each step, and weighs what the insert has filled. Each script gets a new container, and a
// turn's figure is the mean over all of them.
template <class Key>
contestants timing(const lineup<Key>& entrants, const std::vector<script<Key>>& scripts,
                   const observer<Key>& observe = {}) {
  return one_for_each(entrants, [&entrants, &scripts, observe](std::size_t i, recorder& turn) {
    settle_heap();
    for (const script<Key>& actions : scripts) {
      const auto container = entrants[i].make(comparator::plain);
      const std::size_t bytes_before = heap_bytes();
      for (const action<Key>& next : actions) {
        if (!is_needed(next.does, turn)) continue;
        const std::size_t operations = next.keys.empty() ? container->size() : next.keys.size();
        turn.time(next.does, operations, [&] { return container->run(next.does, next.keys); });
        if (next.does == step::insert) turn.weigh(bytes_before, container->size());
        turn.note(container->size());
        if (observe) observe(i, next.does, *container, turn);
      }
    }
  });
}

// Records each step's slowest operation. An operation counts with its best time in any turn so far,
// because a rebuild recurs at the same place and an interrupt does not. So take the least sample.
template <class Key>
contestants timing_each_operation(const lineup<Key>& entrants, const script<Key>& actions) {
  using best_times = std::vector<float>;
  const auto best = std::make_shared<std::vector<best_times>>(entrants.size() * actions.size());
  return one_for_each(entrants, [&entrants, &actions, best](std::size_t i, recorder& turn) {
    const std::span<best_times> own(&(*best)[i * actions.size()], actions.size());
    for (std::size_t a = 0; a < actions.size(); ++a) {
      own[a].resize(actions[a].keys.size(), std::numeric_limits<float>::infinity());
    }
    settle_heap();
    const auto container = entrants[i].make(comparator::plain);
    for (std::size_t a = 0; a < actions.size(); ++a) {
      const auto& [does, keys] = actions[a];
      for (std::size_t k = 0; k < keys.size(); ++k) {
        const stopwatch watch;
        const answer found = container->run(does, {&keys[k], 1});
        own[a][k] = std::min(own[a][k], static_cast<float>(watch.nanoseconds()));
        turn.note(found);
      }
      turn.add({does, metric::slowest}, *std::max_element(own[a].begin(), own[a].end()));
    }
  });
}

// `container` has a counting comparator. Finds are counted after one pass over the same keys, in
// which a self-adjusting structure adjusts.
template <class Key>
void count_comparisons(contender<Key>& container, step lookup, const std::vector<Key>& keys,
                       recorder& turn) {
  if (lookup == step::find) container.run(lookup, keys);
  std::uint64_t most = 0;
  for (const Key& key : keys) {
    const std::uint64_t before = comparisons_made;
    turn.note(container.run(lookup, {&key, 1}));
    turn.add({lookup, metric::comparisons}, static_cast<double>(comparisons_made - before));
    most = std::max(most, comparisons_made - before);
  }
  turn.add({lookup, metric::most_comparisons}, static_cast<double>(most));
}

// Counts the comparisons of the lookups that follow the script's insert.
template <class Key>
contestants counting_lookups(const lineup<Key>& entrants, const script<Key>& actions,
                             const observer<Key>& observe = {}) {
  return one_for_each(entrants, [&entrants, &actions, observe](std::size_t i, recorder& turn) {
    const auto container = entrants[i].make(comparator::counting);
    container->run(step::insert, actions[0].keys);
    for (const auto& [lookup, keys] : std::span(actions).subspan(1)) {
      count_comparisons(*container, lookup, keys, turn);
      if (observe) observe(i, lookup, *container, turn);
    }
  });
}

// Containers that are filled once, and then searched in many ways.
template <class Key>
class filled_lineup {
 public:
  filled_lineup(const lineup<Key>& entrants, const std::vector<Key>& keys, comparator kind)
      : entrants_(entrants) {
    settle_heap();
    for (const structure<Key>& entrant : entrants) {
      progress("inserting " + with_commas(keys.size()) + " keys: " + entrant.name);
      containers_.push_back(entrant.make(kind));
      containers_.back()->run(step::insert, keys);
    }
  }

  // Makes one untimed pass over the keys at once, in which a self-adjusting structure adjusts.
  contestants timing_finds(const std::vector<Key>& keys) {
    for (const auto& container : containers_) container->run(step::find, keys);
    return one_for_each(entrants_, [this, &keys](std::size_t i, recorder& turn) {
      turn.time(step::find, keys.size(), [&] { return containers_[i]->run(step::find, keys); });
    });
  }

  contestants counting_finds(const std::vector<Key>& keys) {
    return one_for_each(entrants_, [this, &keys](std::size_t i, recorder& turn) {
      count_comparisons(*containers_[i], step::find, keys, turn);
    });
  }

 private:
  lineup<Key> entrants_;
  std::vector<std::unique_ptr<contender<Key>>> containers_;
};

inline constexpr quantity comparisons_a_find(step::find, metric::comparisons);

}  // namespace todolist::bench
