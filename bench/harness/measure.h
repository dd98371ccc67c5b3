// The ways to measure a lineup. Structures take turns within each repeat, a different one goes
// first each time, and answers that differ throw wrong_result.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/harness/contender.h"
#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "bench/harness/samples.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {

// Holds everyone to the first answers that it was given.
class referee {
 public:
  void check(const std::string& name, const std::vector<answer>& answers) {
    if (!answers_) {
      first_ = name;
      answers_ = answers;
    }
    if (answers != *answers_) throw wrong_result(name + " and " + first_ + " answer differently");
  }

 private:
  std::string first_;
  std::optional<std::vector<answer>> answers_;
};

// Calls turn(i) `repeats` times for each entrant i.
inline void take_turns(const std::string& title, const auto& entrants, int repeats,
                       const std::function<void(std::size_t)>& turn) {
  for (int repeat = 0; repeat < repeats; ++repeat) {
    for (std::size_t place = 0; place < entrants.size(); ++place) {
      const std::size_t i = (place + repeat) % entrants.size();
      progress(title + ", run " + std::to_string(repeat + 1) + " of " + std::to_string(repeats) +
               ": " + entrants[i].name);
      turn(i);
    }
  }
}

struct timings {
  std::map<operation, samples> nanoseconds;  // for one operation, or one key passed
  samples bytes_a_key;                       // after the first step
};

// Is shown entrant i's container after each step, while the clock is stopped.
template <class Key>
using observer = std::function<void(std::size_t i, operation, const contender<Key>&)>;

// One sample is a structure's mean over all the scripts, each played on a new container.
template <class Key>
std::vector<timings> time_scripts(const std::string& title, const lineup<Key>& entrants,
                                  const std::vector<script<Key>>& scripts, int repeats,
                                  const observer<Key>& observe = {}) {
  struct quotient {
    double amount = 0;
    double count = 0;
    void add(double more, std::size_t among) {
      amount += more;
      count += static_cast<double>(among);
    }
  };
  std::vector<timings> results(entrants.size());
  referee judge;
  take_turns(title, entrants, repeats, [&](std::size_t i) {
    std::map<operation, quotient> times;
    quotient bytes;
    std::vector<answer> answers;
    settle_heap();
    for (const script<Key>& steps : scripts) {
      const auto container = entrants[i].make(comparator::plain);
      const auto bytes_before = static_cast<double>(heap_bytes());
      for (const auto& [op, keys] : steps) {
        if (repeats == 1 && scripts.size() == 1) {
          progress(title + ": " + entrants[i].name + ", " + name_of(op));
        }
        const stopwatch watch;
        const answer found = container->run(op, keys);
        const double elapsed = watch.nanoseconds();
        if (&keys == &steps.front().keys) {
          bytes.add(static_cast<double>(heap_bytes()) - bytes_before, container->size());
        }
        times[op].add(elapsed, op == operation::iterate ? container->size() : keys.size());
        answers.insert(answers.end(), {found, container->size()});
        if (observe) observe(i, op, *container);
      }
    }
    judge.check(entrants[i].name, answers);
    for (const auto& [op, time] : times) results[i].nanoseconds[op].add(time.amount / time.count);
    results[i].bytes_a_key.add(bytes.amount / bytes.count);
  });
  return results;
}

// The nanoseconds of each step's slowest single operation, for each entrant. An operation counts
// with its best time in any repeat: a rebuild recurs at the same place, and an interrupt does not.
template <class Key>
std::vector<std::map<operation, double>> time_slowest(const std::string& title,
                                                      const lineup<Key>& entrants,
                                                      const script<Key>& steps, int repeats) {
  std::vector<std::map<operation, std::vector<float>>> best(entrants.size());
  referee judge;
  take_turns(title, entrants, repeats, [&](std::size_t i) {
    for (const auto& [op, keys] : steps) {
      best[i][op].resize(keys.size(), std::numeric_limits<float>::infinity());
    }
    settle_heap();
    const auto container = entrants[i].make(comparator::plain);
    answer sum = 0;
    for (const auto& [op, keys] : steps) {
      std::vector<float>& times = best[i][op];
      for (std::size_t k = 0; k < keys.size(); ++k) {
        const stopwatch watch;
        sum += container->run(op, {&keys[k], 1});
        times[k] = std::min(times[k], static_cast<float>(watch.nanoseconds()));
      }
    }
    judge.check(entrants[i].name, {sum});
  });
  std::vector<std::map<operation, double>> slowest(entrants.size());
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    for (const auto& [op, times] : best[i]) {
      slowest[i][op] = *std::max_element(times.begin(), times.end());
    }
  }
  return slowest;
}

struct comparisons {
  double mean = 0;
  std::uint64_t worst = 0;
  answer found = 0;
};

// `container` has a counting comparator, and there is at least one key.
template <class Key>
comparisons count_comparisons(contender<Key>& container, operation op,
                              const std::vector<Key>& keys) {
  comparisons counted;
  const std::uint64_t at_start = comparisons_made;
  for (const Key& key : keys) {
    const std::uint64_t before = comparisons_made;
    counted.found += container.run(op, {&key, 1});
    counted.worst = std::max(counted.worst, comparisons_made - before);
  }
  counted.mean =
      static_cast<double>(comparisons_made - at_start) / static_cast<double>(keys.size());
  return counted;
}

// Containers that are filled once and then searched in many ways. Each measurement follows an
// unmeasured pass over the same keys, in which a self-adjusting structure adjusts.
template <class Key>
class filled_lineup {
 public:
  filled_lineup(const lineup<Key>& entrants, const std::vector<Key>& keys, comparator kind)
      : entrants_(entrants) {
    settle_heap();
    for (const structure<Key>& entrant : entrants) {
      progress("inserting " + with_commas(keys.size()) + " keys: " + entrant.name);
      containers_.push_back(entrant.make(kind));
      containers_.back()->run(operation::insert, keys);
    }
  }

  std::vector<samples> time_finds(const std::string& title, const std::vector<Key>& keys,
                                  int repeats) {
    std::vector<samples> results(entrants_.size());
    for (const auto& container : containers_) container->run(operation::find, keys);
    referee judge;
    take_turns(title, entrants_, repeats, [&](std::size_t i) {
      const stopwatch watch;
      const answer found = containers_[i]->run(operation::find, keys);
      results[i].add(watch.nanoseconds() / static_cast<double>(keys.size()));
      judge.check(entrants_[i].name, {found});
    });
    return results;
  }

  std::vector<comparisons> count_finds(const std::string& title, const std::vector<Key>& keys) {
    std::vector<comparisons> results(entrants_.size());
    referee judge;
    take_turns(title + ", counting", entrants_, 1, [&](std::size_t i) {
      containers_[i]->run(operation::find, keys);
      results[i] = count_comparisons(*containers_[i], operation::find, keys);
      judge.check(entrants_[i].name, {results[i].found});
    });
    return results;
  }

 private:
  lineup<Key> entrants_;
  std::vector<std::unique_ptr<contender<Key>>> containers_;
};

}  // namespace todolist::bench
