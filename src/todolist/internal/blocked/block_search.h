// The search of one block: how many of its keys come before x.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "todolist/internal/blocked/lanes.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// The todolist search through the block's lists: one comparison in each at most. Where the next key
// of a list is the closing one, the band above has already said that it is not before x.
template <class Entry, class Query>
std::ptrdiff_t rank_by_lists(const Entry* keys, int gap, const Query& query) {
  const auto end = static_cast<std::size_t>(gap);
  std::size_t rank = 0;
  for (std::size_t step = std::bit_floor(end); step > 0; step /= 2) {
    // pinned() keeps the branch, so that the processor starts on the next key early.
    if (rank + step <= end && query.passes(keys[rank + step - 1])) {
      rank = internal::pinned(rank + step);
    }
  }
  return static_cast<std::ptrdiff_t>(rank);
}

// For keys that are slow to compare. It makes the fewest comparisons on average, and a program that
// keeps asking for the same keys teaches the processor its branches.
// Both boxes that may come next are read before a comparison, so a wrong guess is soon made good.
template <class Entry, class Query>
inline std::ptrdiff_t rank_by_bisection(const Entry* keys, int gap, const Query& query) {
  if (gap == 0) return 0;
  const Entry* first = keys;
  void* box = keys[(gap - 1) / 2].box;
  for (auto left = static_cast<std::size_t>(gap); left > 0;) {
    const std::size_t before = (left - 1) / 2;
    const std::size_t after = left / 2;
    void* const lower = internal::pinned(first[(before - (before > 0 ? 1 : 0)) / 2].box);
    void* const upper = internal::pinned(first[before + (after + 1) / 2].box);
    internal::prefetch(lower);
    internal::prefetch(upper);
    if (query.passes(Entry{box})) {
      first = internal::pinned(first + before + 1);
      left = after;
      box = upper;
    } else {
      left = before;
      box = lower;
    }
  }
  return first - keys;
}

// The rest have no branch and few instructions, so the processor runs several searches side by
// side.

// Skips `step` keys if the `probe`-th is before x.
template <class Entry, class Query>
TODOLIST_ALWAYS_INLINE const Entry* step_past(const Entry* keys, const Query& query,
                                              std::size_t probe, std::size_t step) {
  bool passed = query.passes(keys[probe - 1]);
  // Left unpinned, g++ branches on a comparison of floating-point numbers. It does so on any other
  // too, once it has copied the next step into both arms.
  if constexpr (Query::is_number && !Query::matches_once) passed = internal::pinned(passed);
  return internal::pinned(internal::pick(passed, keys + step, keys));
}

// One comparison for each of the block's lists, though not always with that list's key.
template <class Entry, class Query>
inline std::ptrdiff_t rank_by_halving(const Entry* keys, int gap, const Query& query) {
  const Entry* bound = keys;
  for (auto places = static_cast<std::size_t>(gap) + 1; places > 1; places -= places / 2) {
    bound = blocked::step_past(bound, query, places / 2, places / 2);
  }
  return bound - keys;
}

// The same for keys in boxes. It reads both boxes that may come next while it compares this one.
// The first step leaves a power of two of places, so that the others need less arithmetic. With
// its answer unpinned, g++ would branch on the comparator's own tests.
template <class Key, std::size_t Offset, class Query>
inline std::ptrdiff_t rank_by_halving(const key_in_box<Key, Offset>* keys, int gap,
                                      const Query& query) {
  using entry = key_in_box<Key, Offset>;
  if (gap == 0) return 0;
  // In most blocks, the first load then need not wait for the count.
  std::size_t step = widest / 2;
  if (gap < widest / 2) step = internal::pinned(std::bit_floor(static_cast<unsigned>(gap)));
  const entry* bound = keys;
  const entry* beyond = keys + (static_cast<std::size_t>(gap) + 1 - step);
  void* box = keys[step - 1].box;
  for (;;) {
    const bool passed = internal::pinned(query.passes(entry{box}));
    step = internal::pinned(step / 2);
    if (step == 0) return internal::pick(passed, beyond, bound) - keys;
    box = bound[step - 1].box;
    const entry upper = beyond[step - 1];
    internal::prefetch(entry{box}.address());
    internal::prefetch(upper.address());
    if (TODOLIST_TOSS_UP(passed)) {
      box = upper.box;
      bound = beyond;
    }
    box = internal::pinned(box);
    bound = internal::pinned(bound);
    beyond = bound + step;
  }
}

// How many numbers it pays to compare at once rather than halve. They have to lie side by side.
template <class Lanes, class Entry, class Query>
inline constexpr std::size_t window = 0;
template <class Lanes, class Number, class Query>
  requires(Query::is_number && Lanes::template compares<Number>)
inline constexpr std::size_t window<Lanes, key_in_entry<Number>, Query> =
    8 * Lanes::bytes / sizeof(Number);

// For a branch with no padding. Halving leaves a few keys, and registers that cover those take them
// at once.
template <class Lanes, class Entry, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_in_unpadded(const Entry* keys, int gap,
                                                       const Query& query) {
  constexpr int few = window<Lanes, Entry, Query> / 2;
  if (gap < few) return blocked::rank_by_halving(keys, gap, query);
  const Entry* start = keys;
  for (auto places = static_cast<std::size_t>(gap) + 1; places > few + 1; places -= places / 2) {
    start = blocked::step_past(start, query, places / 2, places / 2);
  }
  start = (std::min)(start, keys + (gap - few));
  return start + blocked::count_passed<Lanes, 4>(start, query) - keys;
}

// The first of Count keys that is not before x, as the last one is not. Once those left fit the
// window, the remaining lists go at once. Only that reads the last one.
template <std::size_t Count, class Lanes, class Entry, class Query>
TODOLIST_ALWAYS_INLINE const Entry* bound_among(const Entry* keys, const Query& query) {
  if constexpr (Count == 1) {
    return keys;
  } else if constexpr (Count <= window<Lanes, Entry, Query> &&
                       Count * sizeof(Entry) >= Lanes::bytes) {
    return keys + blocked::count_passed<Lanes, Count * sizeof(Entry) / Lanes::bytes>(keys, query);
  } else {
    return blocked::bound_among<Count / 2, Lanes>(
        blocked::step_past(keys, query, Count / 2, Count / 2), query);
  }
}

// For a block that is at least half full, where x has one of `places` places. The first Width / 2
// of those and the last Width / 2 cover them all, so one comparison leaves a search of fixed
// length.
template <std::size_t Width, class Lanes, class Entry, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_in_half_full(const Entry* keys, int places,
                                                        const Query& query) {
  const std::size_t beyond_half = static_cast<std::size_t>(places) - Width / 2;
  const Entry* const half = blocked::step_past(keys, query, Width / 2, beyond_half);
  return blocked::bound_among<Width / 2, Lanes>(half, query) - keys;
}

// For a branch whose Width-th key is padding, or is known not to be before x.
template <std::size_t Width, class Lanes, class Entry, class Query>
TODOLIST_ALWAYS_INLINE std::ptrdiff_t rank_in_padded(const Entry* keys, const Query& query) {
  return blocked::bound_among<Width, Lanes>(keys, query) - keys;
}

}  // namespace todolist::internal::blocked
