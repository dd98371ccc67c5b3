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
int rank_by_lists(Block& block, const Query& query) {
  const auto* const keys = block.searched();
  const int gap = block.gap();
  int rank = 0;
  for (int step = Block::width / 2; step > 0; step /= 2) {
    if (rank + step > gap) continue;
    // A branch lets the processor start on the next key early, which pays only if that is far off.
    if constexpr (Block::shape::copies_keys) {
      rank = internal::pick(query.passes(keys[rank + step - 1]), rank + step, rank);
    } else if (query.passes(keys[rank + step - 1])) {
      rank += step;
    }
  }
  return rank;
}

// The rest is for keys that an engine may compare as it likes. With no branch and few instructions,
// the processor runs several searches side by side.

template <class Query>
concept branch_free = Query::is_known && !Query::is_text;

// How many numbers it pays to compare at once rather than halve.
template <class Number>
inline constexpr std::size_t window = [] {
  const bool emulated = std::is_integral_v<Number> && sizeof(Number) == 8 && !compares_wide_lanes;
  const std::size_t registers = emulated ? 1 : 8;
  return registers * vector_bytes / sizeof(Number);  // Not covered: only the compiler runs it.
}();

// Skips `step` keys if the `probe`-th is before x.
template <class Cached, class Query>
TODOLIST_ALWAYS_INLINE const Cached* step_past(const Cached* keys, const Query& query,
                                               std::size_t probe, std::size_t step) noexcept {
  // Left unsettled, the choice becomes a branch when g++ copies the next step into both arms.
  return internal::settled(internal::pick(query.passes(keys[probe - 1]), keys + step, keys));
}

// The first of Count keys that is not before x, as the last one is not. Once those left fit the
// Window, the remaining lists go at once.
template <std::size_t Count, std::size_t Window, class Cached, class Query>
TODOLIST_ALWAYS_INLINE const Cached* bound_among(const Cached* keys, const Query& query) noexcept {
  if constexpr (Count == 1) {
    return keys;
  } else if constexpr (Count <= Window && Count * sizeof(Cached) >= vector_bytes) {
    constexpr std::size_t registers =
        Count * sizeof(Cached) / std::max<std::size_t>(vector_bytes, 1);
    return keys + blocked::count_before<registers, Query::is_rising>(keys, query.x);
  } else {
    return blocked::bound_among<Count / 2, Window>(
        blocked::step_past(keys, query, Count / 2, Count / 2), query);
  }
}

// The rank among any number of keys.
template <class Cached, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_by_halving(const Cached* keys, std::size_t count,
                                                      const Query& query) noexcept {
  const Cached* bound = keys;
  for (std::size_t places = count + 1; places > 1; places -= places / 2) {
    bound = blocked::step_past(bound, query, places / 2, places / 2);
  }
  return bound - keys;
}

// How many of the first Runs runs of Length keys end before x. No comparison waits for another, and
// settled() keeps the optimizer from chaining the sums.
template <std::size_t Runs, std::size_t Length, class Cached, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t runs_passed(const Cached* keys, const Query& query) noexcept {
  if constexpr (Runs == 1) {
    return query.passes(keys[Length - 1]) ? 1 : 0;
  } else {
    return internal::settled(blocked::runs_passed<Runs / 2, Length>(keys, query)) +
           blocked::runs_passed<Runs - Runs / 2, Length>(keys + Runs / 2 * Length, query);
  }
}

// A padded branch whose gap has fewer than Count keys. The next band waits for its answer, and
// where 64 keys overflow the window, taking three lists at a time gives that soonest.
template <std::size_t Count, class Cached, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_in_padded(const Cached* keys,
                                                     const Query& query) noexcept {
  constexpr std::size_t at_once = window<typename Cached::key_type>;
  if constexpr (Count == 64 && at_once < Count) {
    const std::ptrdiff_t passed = 8 * blocked::runs_passed<7, 8>(keys, query);
    return passed + blocked::runs_passed<7, 1>(keys + passed, query);
  } else {
    return blocked::bound_among<Count, at_once>(keys, query) - keys;
  }
}

// Not covered: only the compiler runs it.
template <class Block, class Query>
constexpr std::size_t window_in_leaf() noexcept {
  using key_type = typename Block::shape::key_type;
  const bool side_by_side = Block::has_keys || sizeof(typename Block::payload) == sizeof(key_type);
  return Query::is_number && !Block::is_branch && side_by_side ? window<key_type> : 0;
}

// Precondition: the block is at least half full. Its first half of the width and its last then
// cover it, so one comparison leaves a search of a fixed length, with no padding.
template <class Block, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank(Block& block, const Query& query) {
  constexpr auto half = std::size_t{Block::width / 2};
  const auto* const keys = block.searched(Block::width);
  if constexpr (!branch_free<Query>) {
    return blocked::rank_by_lists(block, query);
  } else if constexpr (Block::is_padded) {
    return blocked::rank_in_padded<Block::width>(keys, query);
  } else {
    const auto count = static_cast<std::size_t>(block.count);
    // In the last leaf, or where a NaN has left the keys unsorted.
    if (!Block::is_branch && query.passes(keys[count - 1])) [[unlikely]] {
      return block.gap();
    }
    const auto* const rest = blocked::step_past(keys, query, half, count - half);
    return blocked::bound_among<half, blocked::window_in_leaf<Block, Query>()>(rest, query) - keys;
  }
}

// The same for a block that may be nearly empty.
template <class Block, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_in_root(Block& block, const Query& query) {
  if constexpr (!branch_free<Query>) {
    return blocked::rank_by_lists(block, query);
  } else if constexpr (Block::is_padded) {
    if (block.count > Block::width / 4) return blocked::rank(block, query);
    return blocked::rank_in_padded<Block::width / 4>(block.keys(), query);
  } else {
    return blocked::rank_by_halving(block.searched(), static_cast<std::size_t>(block.gap()), query);
  }
}

// For a block that is likely not in the cache. Its lines are asked for all at once, so that the
// search waits for memory one time and not at each step.
template <class Block>
TODOLIST_ALWAYS_INLINE void prefetch_block(Block& block) noexcept {
  if constexpr (Block::is_padded) {
    // Its header goes unread, and the last quarter of it is often vacant.
    internal::prefetch(block.keys(), Block::width * sizeof *block.keys() + 1);
    internal::prefetch(block.payloads(), Block::width * sizeof(void*) * 3 / 4 + 1);
  } else {
    internal::prefetch(&block, Block::bytes_searched() + 1);
  }
}

}  // namespace todolist::internal::blocked
