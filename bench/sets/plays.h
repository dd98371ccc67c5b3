// The paper's keys, and how a set is timed or has its comparisons counted on them.
#pragma once

#include "bench/sets/contender.h"

namespace todolist::bench {

// The size of the hot set, where a benchmark has only one.
inline constexpr std::size_t hot_keys = 64;

// The keys for each step that one set takes, from empty.
template <class Key>
using script = std::map<step, std::vector<Key>>;

// The paper searches 5n times. A million are enough to time.
inline std::size_t usual_searches(std::size_t n) { return std::min<std::size_t>(5 * n, 1'000'000); }

// n inserts drawn from 0..5n-1, and searches drawn from -2..5n+3. Then each key that is present is
// erased, in an order of its own.
inline script<int> paper_keys(std::size_t n, std::size_t searches, random_bits& random) {
  const auto inserts = list_of(n, [&] { return below(5 * n, random); });
  return {{step::insert, inserts},
          {step::search, list_of(searches, [&] { return below(5 * n + 6, random) - 2; })},
          {step::erase, shuffled(sorted_distinct(inserts), random)}};
}

// Times each step, and weighs what the insert has filled. `look` sees the set after each step.
template <class Key>
void time_script(const std::string& entrant, const script<Key>& steps, recorder& turn,
                 const std::function<void(step, const contender<Key>&)>& look = {}) {
  const auto set = empty_set<Key>(entrant);
  const std::size_t bytes_before = heap_bytes();
  for (const auto& [does, keys] : steps) {
    turn.time(name_of(does), keys.size(), [&] { return set->run(does, keys); });
    if (does == step::insert) turn.weigh(bytes_before, set->size());
    turn.note(set->size());
    if (look) look(does, *set);
  }
}

// Records and returns "search mean" and "search most", or the same for find. Finds are counted
// after one pass over the same keys, in which a self-adjusting set adjusts.
template <class Key>
std::pair<double, std::size_t> count_comparisons(contender<Key>& set, step lookup,
                                                 const std::vector<Key>& keys, recorder& turn) {
  if (lookup == step::find) set.run(lookup, keys);
  const std::uint64_t first = comparisons_made;
  std::uint64_t most = 0;
  for (const Key& key : keys) {
    const std::uint64_t before = comparisons_made;
    turn.note(set.run(lookup, {&key, 1}));
    most = std::max(most, comparisons_made - before);
  }
  const double mean = static_cast<double>(comparisons_made - first) / keys.size();
  turn.add(name_of(lookup) + " mean", mean);
  turn.add(name_of(lookup) + " most", most);
  return {mean, most};
}

}  // namespace todolist::bench
