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
    return passed;  // Not covered: for the portable path, which tools/portability builds.
  } else if constexpr (Count <= window<number> && registers > 0) {
    return passed + count_before<registers, Query::is_rising>(keys + passed, query.number());
  } else {
    const bool second_half = query.passes(keys[passed + Count / 2 - 1]);
    // Left unsettled, the choice becomes a branch when g++ copies the next step into both arms.
    passed = settled(pick(second_half, passed + Count / 2, passed));
    return rank_among<Count / 2>(keys, query, passed);
  }
}

// Precondition: the gap has fewer than Count keys.
template <class Block, std::size_t Count = Block::width, class Query>
TODOLIST_ALWAYS_INLINE std::size_t rank(const Block& block, const Query& query) {
  if constexpr (!Query::is_numeric) {
    return static_cast<std::size_t>(rank_by_lists(block, query));
  } else if constexpr (std::is_floating_point_v<typename Block::key_type>) {
    // A NaN among the keys leaves them unsorted, and then the closing key might be counted.
    return std::min(rank_among<Count>(block.keys, query), static_cast<std::size_t>(block.gap()));
  } else {
    return rank_among<Count>(block.keys, query);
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
