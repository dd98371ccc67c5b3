// The search of one block: how many keys of its gap come before x.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "todolist/internal/blocked/lanes.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// The todolist search through the block's lists: one comparison in each at most. Where the next key
// of a list is the closing one, the band above has already said that it is not before x.
template <class Block, class Query>
int rank_by_lists(const Block& block, const Query& query) {
  const int gap = block.gap();
  int rank = 0;
  for (int step = Block::width / 2; step > 0; step /= 2) {
    if (rank + step <= gap && query.passes(block.keys[rank + step - 1])) rank += step;
  }
  return rank;
}

// How many numbers it pays to compare at once rather than halve.
template <class Number>
inline constexpr std::size_t window = [] {
  const bool emulated = std::is_integral_v<Number> && sizeof(Number) == 8 && !compares_wide_lanes;
  const std::size_t registers = emulated ? 1 : 8;
  return registers * vector_bytes / sizeof(Number);  // Not covered: only the compiler runs it.
}();

// The same search among Count numbers, of which the last is not before x. Padding stands in for the
// test against the gap, and once the keys left fit a window, the remaining lists go at once. With
// no branch and few instructions, the processor runs several searches side by side.
template <std::size_t Count, class CachedKey, class Query>
TODOLIST_ALWAYS_INLINE std::size_t rank_among(const CachedKey* keys, const Query& query,
                                              std::size_t passed = 0) noexcept {
  using number = typename CachedKey::key_type;
  constexpr std::size_t registers = Count * sizeof(number) / std::max(vector_bytes, std::size_t{1});
  if constexpr (Count == 1) {
    return passed;
  } else if constexpr (Count <= window<number> && registers > 0) {
    return passed + count_before<registers, Query::is_rising>(keys + passed, query.number());
  } else {
    const bool second_half = query.passes(keys[passed + Count / 2 - 1]);
    // Left unsettled, the choice becomes a branch when g++ copies the next step into both arms.
    passed = settled(pick(second_half, passed + Count / 2, passed));
    return rank_among<Count / 2>(keys, query, passed);
  }
}

// How many of the first Runs runs of Length keys end before x. No comparison waits for another, and
// settled() keeps the optimizer from chaining the sums.
template <std::size_t Runs, std::size_t Length, class CachedKey, class Query>
TODOLIST_ALWAYS_INLINE std::size_t runs_passed(const CachedKey* keys, const Query& query) noexcept {
  if constexpr (Runs == 1) {
    return query.passes(keys[Length - 1]) ? 1 : 0;
  } else {
    return settled(runs_passed<Runs / 2, Length>(keys, query)) +
           runs_passed<Runs - Runs / 2, Length>(keys + Runs / 2 * Length, query);
  }
}

// The next band waits for a branch's answer. Where 64 keys overflow the window, taking three lists
// at a time gives it soonest.
template <class Block, std::size_t Count, class Query>
TODOLIST_ALWAYS_INLINE std::size_t rank_of_number(const Block& block, const Query& query) noexcept {
  if constexpr (Block::is_branch && Count == 64 && window<typename Block::key_type> < Count) {
    const std::size_t passed = 8 * runs_passed<7, 8>(block.keys, query);
    return passed + runs_passed<7, 1>(block.keys + passed, query);
  } else {
    return rank_among<Count>(block.keys, query);
  }
}

// Precondition: the gap has fewer than Count keys.
template <class Block, std::size_t Count = Block::width, class Query>
TODOLIST_ALWAYS_INLINE std::size_t rank(const Block& block, const Query& query) {
  if constexpr (!Query::is_numeric) {
    return static_cast<std::size_t>(rank_by_lists(block, query));
  } else if constexpr (std::is_floating_point_v<typename Block::key_type>) {
    // A NaN among the keys leaves them unsorted, and then the closing key might be counted.
    return std::min(rank_of_number<Block, Count>(block, query),
                    static_cast<std::size_t>(block.gap()));
  } else {
    return rank_of_number<Block, Count>(block, query);
  }
}

// The same for a block that is likely not in the cache. Its lines are asked for all at once, so
// that the search waits for memory one time and not at each step.
template <class Block, class Query>
TODOLIST_ALWAYS_INLINE std::size_t rank_in_cold(const Block& block, const Query& query) {
  if constexpr (!Query::is_numeric || window<typename Block::key_type> < Block::width) {
    prefetch(block.keys, sizeof block.keys + 1);
  }
  // The last quarter of a block is often empty.
  if constexpr (Block::has_payloads) prefetch(block.payloads, sizeof block.payloads * 3 / 4 + 1);
  return rank(block, query);
}

}  // namespace todolist::internal::blocked
