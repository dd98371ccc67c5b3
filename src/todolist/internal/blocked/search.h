// The descent from the root to a leaf. block_search.h and head_search.h search each block on the
// way.
#pragma once

#include <cstddef>
#include <type_traits>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/block_search.h"
#include "todolist/internal/blocked/head_search.h"
#include "todolist/internal/blocked/lanes.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal::blocked {

// Where a key is or would go.
struct place {
  position at;
  head new_head = unknown_head;  // for a string that is absent, if the search worked it out
};

// Whether a query compares numbers, singly or in tuples, where nobody can see it.
template <class Query>
concept for_numbers = Query::is_known && !Query::is_text;

// Precondition of each: there is a root.
template <class Shape>
class search {
 public:
  template <class Query>
  static position lower_bound(const tree& searched, Query query) {
    place found;
    if constexpr (by_heads<Query>) {
      heads_for<Query>::run(searched.root, query.x, wanting::bound, found.at, found.new_head);
      return found.at;
    } else {
      // The upper bound of the last integer there is would pass the padding.
      if (Query::is_upper && is_beyond_all(searched, query, found)) return found.at;
      return descend(searched.root, query);
    }
  }

  // Says whether x is there. If it is not, `at` means nothing.
  template <class Query>
  TODOLIST_ALWAYS_INLINE static bool find(const tree& searched, Query query, position& at) {
    if constexpr (by_heads<Query>) {
      head unused = 0;
      return heads_for<Query>::run(searched.root, query.x, wanting::match, at, unused);
    } else {
      // The size of a lone leaf is known here, a cache miss sooner than its header could tell.
      if (Shape::copies_keys && Shape::is_stateless && !searched.has_branches()) {
        const auto* const keys = Shape::leaf_keys(searched.root, searched.root->capacity);
        at = {searched.root,
              blocked::rank_by_halving(keys, static_cast<int>(searched.size) - 1, query)};
        return !query.passes(keys[at.index]) && !query.precedes(keys[at.index]);
      }
      at = descend(searched.root, query);
      return holds(at, query);
    }
  }

  template <class Query>
  static bool locate(const tree& searched, Query query, place& found) {
    if constexpr (by_heads<Query>) {
      return heads_for<Query>::run(searched.root, query.x, wanting::place, found.at,
                                   found.new_head);
    } else {
      if constexpr (for_numbers<Query>) {
        found.at = descend_from_ends(searched, query);
      } else {
        found.at = descend(searched.root, query);
      }
      return holds(found.at, query);
    }
  }

  // If so, its place is the end. This tries only where nobody can see the comparison.
  template <class Query>
  static bool is_beyond_all([[maybe_unused]] const tree& searched, [[maybe_unused]] Query query,
                            [[maybe_unused]] place& found) noexcept {
    if constexpr (for_numbers<Query>) {
      const position end{searched.last, searched.last->count};
      if (query.passes(Shape::key_at(end.leaf, end.index - 1))) {
        found.at = end;
        return true;
      }
    }
    return false;
  }

  // Moves `at` by one step at most, and says whether that made it x's lower bound.
  template <class Query>
  static bool step_to_bound(position& at, Query query) {
    if (at.index < at.leaf->count && query.passes(Shape::own_key_at(at))) {
      at.advance();
      return at.index == at.leaf->count || !query.passes(Shape::own_key_at(at));
    }
    for (int steps = 0; steps < 2; steps = internal::pinned(steps + 1)) {
      if (at.at_begin()) return true;
      const position before = at.index > 0
                                  ? position{at.leaf, at.index - 1}
                                  : position{at.leaf->previous, at.leaf->previous->count - 1};
      if (query.passes(Shape::own_key_at(before))) return true;
      at = before;
    }
    return false;
  }

  template <class Query>
  static bool is_only_match(Query query, position match) {
    match.advance();
    return !holds(match, query);
  }

 private:
  static constexpr int width = Shape::width;

  // Precondition: `at` is x's lower bound, or follows a match.
  template <class Query>
  static bool holds(position at, Query query) {
    return at.index < at.leaf->count && !query.precedes(Shape::key_at(at.leaf, at.index));
  }

  template <class Query>
  static constexpr bool by_heads = Shape::has_heads && Query::is_text;
  template <class Query>
  using heads_for = head_search<Shape, Query::is_upper>;

  template <class Entry, class Query>
  TODOLIST_ALWAYS_INLINE static std::ptrdiff_t rank(const Entry* keys, int gap, Query query) {
    if constexpr (!Shape::is_stateless) {
      return blocked::rank_by_lists(keys, gap, query);
    } else if constexpr (short_plain_key<typename Shape::key_type>) {
      return blocked::rank_by_halving(keys, gap, query);
    } else {
      return blocked::rank_by_bisection(keys, gap, query);
    }
  }

  // Numbers often come and go in order, and trying both ends first costs them next to nothing.
  template <class Query>
  TODOLIST_NEVER_INLINE static position descend_from_ends(const tree& searched, Query query) {
    if (!searched.has_branches()) return descend(searched.root, query);
    if (place end; is_beyond_all(searched, query, end)) return end.at;
    block* const first = searched.notes().first_leaf;
    const auto* const keys = Shape::leaf_keys(first, width);
    // Among a few leaves, random keys would often be in the first by chance.
    const int tried = searched.size > 8 * width ? first->count - 1 : 0;
    if (query.passes(keys[tried])) return descend(searched.root, query);
    return query.passes(*keys) ? descend(first, query) : position{first, 0};
  }

  // Where a leaf's keys are like a branch's, one copy of the search serves both.
  template <class Query>
  TODOLIST_NEVER_INLINE static position descend(block* at, Query query) {
    constexpr bool are_alike = std::is_same_v<typename Shape::leaf_key, typename Shape::branch_key>;
    for (int band = at->band, capacity = at->capacity;; --band, capacity = width) {
      const int gap = band > 0 || at->next != nullptr ? at->count - 1 : at->count;
      if (!are_alike && band == 0) return {at, rank(Shape::leaf_keys(at, capacity), gap, query)};
      const std::size_t start = band > 0 ? Shape::form.branches.keys.offset(capacity)
                                         : Shape::form.leaves.searched().offset(capacity);
      const auto* const keys = at->array_at<typename Shape::branch_key>(internal::pinned(start));
      const std::ptrdiff_t index = rank(keys, gap, query);
      if (are_alike && internal::pinned(band) == 0) return {at, index};
      // The few children of the root are likely to be in the cache, as are all above the twigs.
      const bool is_root = at->parent == nullptr;
      at = branch::of(at).children()[index];
      if (is_root) continue;
      if (band == 2) blocked::prefetch_block<Shape>(at, 1);
      if (band == 1) blocked::prefetch_block<Shape>(at, 0);
    }
  }

  template <class Query>
    requires for_numbers<Query>
  TODOLIST_NEVER_INLINE static position descend(block* at, Query query) {
    if (at->band == 0) {
      return {at, blocked::rank_by_halving(Shape::leaf_keys(at, at->capacity), at->count, query)};
    }
#ifdef TODOLIST_CHOOSES_LANES
    if constexpr (Query::is_number) {
      if (TODOLIST_HAS_AVX2) return descend_by_avx2(at, query);
    }
#endif
    return descend_by<built_lanes>(at, query);
  }

#ifdef TODOLIST_CHOOSES_LANES
  template <class Query>
  [[gnu::target("avx2"), gnu::flatten]] static position descend_by_avx2(block* at, Query query) {
    return descend_by<avx2>(at, query);
  }
#endif

  // Below the root a block is at least half full, which most searches of numbers count on.
  template <class Lanes, class Query>
  TODOLIST_ALWAYS_INLINE static position descend_by(block* at, const Query& query) {
    int band = at->band;
    if (!is_padded<Query> || at->capacity < width || at->count <= width / 4) {
      at = branch::of(at).children()[rank_in_root<Lanes>(at, query)];
      --band;
    }
    for (; band > 0; --band) {
      if (band == 1) blocked::prefetch_block<Shape>(at, 1);
      at = branch::of(at).children()[rank_in_branch<Lanes>(at, query)];
    }
    blocked::prefetch_block<Shape>(at, 0);
    return {at, rank_in_leaf<Lanes>(at, query)};
  }

  template <class Query>
  static constexpr bool is_padded = Shape::pads_branches && Query::is_number;

  // For a root that is too small to be searched as any other branch.
  template <class Lanes, class Query>
  TODOLIST_ALWAYS_INLINE static std::ptrdiff_t rank_in_root(block* at, const Query& query) {
    const auto* const keys = Shape::branch_keys(at, at->capacity);
    if constexpr (is_padded<Query>) {
      if (at->capacity == width / 2) return blocked::rank_in_padded<width / 2, Lanes>(keys, query);
      if (at->capacity >= width / 4) return blocked::rank_in_padded<width / 4, Lanes>(keys, query);
    } else if constexpr (window<Lanes, typename Shape::branch_key, Query> > 0) {
      return blocked::rank_in_unpadded<Lanes>(keys, at->count - 1, query);
    }
    return blocked::rank_by_halving(keys, at->count - 1, query);
  }

  template <class Lanes, class Query>
  TODOLIST_ALWAYS_INLINE static std::ptrdiff_t rank_in_branch(block* at, const Query& query) {
    const auto* const keys = Shape::branch_keys(at, width);
    if constexpr (is_padded<Query>) {
      return blocked::rank_in_padded<width, Lanes>(keys, query);
    } else if constexpr (window<Lanes, typename Shape::branch_key, Query> > 0) {
      return blocked::rank_in_unpadded<Lanes>(keys, at->count - 1, query);
    } else {
      return blocked::rank_in_half_full<width, no_lanes>(keys, at->count, query);
    }
  }

  template <class Lanes, class Query>
  TODOLIST_ALWAYS_INLINE static std::ptrdiff_t rank_in_leaf(block* at, const Query& query) {
    const auto* const keys = Shape::leaf_keys(at, width);
    if constexpr (window<Lanes, typename Shape::leaf_key, Query> > 0) {
      // In the last leaf, or where a NaN has left the keys unsorted.
      if (query.passes(keys[at->count - 1])) [[unlikely]] {
        return at->gap();
      }
      return blocked::rank_in_half_full<width, Lanes>(keys, at->count, query);
    } else {
      const int places = at->count + (at->next == nullptr ? 1 : 0);
      return blocked::rank_in_half_full<width, no_lanes>(keys, places, query);
    }
  }
};

}  // namespace todolist::internal::blocked
