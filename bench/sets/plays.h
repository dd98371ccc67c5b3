// The paper's keys, and how a set is timed or has its comparisons counted on them.
#pragma once

#include "bench/core/draws.h"
#include "bench/sets/contender.h"

namespace todolist::bench {

// The size of the hot set, where a benchmark has only one.
inline constexpr std::size_t hot_keys = 64;

// What is done to one set, from empty. The first step is the insert that fills it.
template <class Key>
using script = std::vector<std::pair<step, std::vector<Key>>>;

template <class Key>
struct race_keys {
  std::vector<Key> inserts;  // with duplicates
  std::vector<Key> searches;
  std::vector<Key> present;  // the distinct inserts, in an order of their own
};

// The paper searches 5n times. A million are enough to time.
inline std::size_t usual_searches(std::size_t n) { return std::min<std::size_t>(5 * n, 1'000'000); }

// n inserts drawn from 0..5n-1, and searches drawn from -2..5n+3.
inline race_keys<int> paper_keys(std::size_t n, std::size_t searches, random_bits& random) {
  race_keys<int> made{std::vector<int>(n), std::vector<int>(searches), {}};
  for (int& key : made.inserts) key = static_cast<int>(random() % (5 * n));
  for (int& key : made.searches) key = static_cast<int>(random() % (5 * n + 6) - 2);
  made.present = shuffled(sorted_distinct(made.inserts), random);
  return made;
}

// Times each step, and weighs what the insert has filled. `look` sees the set after each step.
template <class Key>
void time_script(const structure<Key>& entrant, const script<Key>& steps, recorder& turn,
                 const std::function<void(step, const contender<Key>&)>& look = {}) {
  const auto set = entrant.make();
  const std::size_t bytes_before = heap_bytes();
  for (const auto& next : steps) {
    const step does = next.first;
    turn.time(name_of(does), next.second.size(), [&] { return set->run(does, next.second); });
    if (does == step::insert) turn.weigh(bytes_before, set->size());
    turn.note(set->size());
    if (look) look(does, *set);
  }
}

struct comparisons {
  double mean;
  std::size_t most;
};

// Records "search mean" and "search most", or the same for find. Finds are counted after one pass
// over the same keys, in which a self-adjusting set adjusts.
template <class Key>
comparisons count_comparisons(contender<Key>& set, step lookup, const std::vector<Key>& keys,
                              recorder& turn) {
  if (lookup == step::find) set.run(lookup, keys);
  const std::uint64_t first = comparisons_made;
  std::uint64_t most = 0;
  for (const Key& key : keys) {
    const std::uint64_t before = comparisons_made;
    turn.note(set.run(lookup, {&key, 1}));
    most = std::max(most, comparisons_made - before);
  }
  const double mean = static_cast<double>(comparisons_made - first) / keys.size();
  turn.add(std::string(name_of(lookup)) + " mean", mean);
  turn.add(std::string(name_of(lookup)) + " most", most);
  return {mean, most};
}

}  // namespace todolist::bench
