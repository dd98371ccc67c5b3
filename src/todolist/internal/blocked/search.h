// The descent from the root to a leaf. rank.h and head_search.h search each block on the way.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/head_search.h"
#include "todolist/internal/blocked/rank.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal::blocked {

// Where a key is or would go.
struct place {
  position at;
  head new_head = -1;  // for a string that is absent, if the search worked it out
};

// Precondition of each: there is a root.
template <class Shape>
class search {
 public:
  template <class Query>
  static position lower_bound(block* root, Query query) {
    if constexpr (by_heads<Query>) {
      place found;
      head_search<Shape>::run(root, query.x, wanting::bound, found.at, found.new_head);
      return found.at;
    } else {
      return descend(root, query);
    }
  }

  // Says whether x is there. If it is not, `at` means nothing.
  template <class Query>
  static bool find(block* root, Query query, position& at) {
    if constexpr (by_heads<Query>) {
      head unused = 0;
      return head_search<Shape>::run(root, query.x, wanting::match, at, unused);
    } else {
      at = descend(root, query);
      return holds(at, query);
    }
  }

  template <class Query>
  static bool locate(const tree& searched, Query query, place& found) {
    if constexpr (by_heads<Query>) {
      return head_search<Shape>::run(searched.root, query.x, wanting::place, found.at,
                                     found.new_head);
    } else {
      // Numbers often come and go in order, and trying both ends first costs them next to nothing.
      if constexpr (Query::is_known && !Query::is_text) {
        if (searched.has_branches()) {
          found.at = {searched.last, searched.last->count};
          if (query.passes(Shape::leaf_keys(searched.last, width)[found.at.index - 1]))
            return false;
          found.at = {searched.notes().first_leaf, 0};
          const auto& first = *Shape::leaf_keys(found.at.leaf, width);
          if (!query.passes(first)) return !query.precedes(first);
        }
      }
      return find(searched.root, query, found.at);
    }
  }

  // Precondition: `at` is x's lower bound, or follows a match.
  template <class Query>
  static bool holds(position at, Query query) {
    return at.index < at.leaf->count && !query.precedes(Shape::key_at(at.leaf, at.index));
  }

 private:
  static constexpr int width = Shape::width;

  template <class Query>
  static constexpr bool by_heads = Shape::has_heads && Query::is_text;

  // For any block.
  template <class Entry, class Query>
  TODOLIST_ALWAYS_INLINE static std::ptrdiff_t rank(const Entry* keys, int gap,
                                                    const Query& query) {
    if constexpr (Shape::copies_keys && Shape::is_stateless && Shape::kind != key_kind::view) {
      return blocked::rank_by_halving(keys, gap, query);
    } else {
      return blocked::rank_by_lists(keys, gap, query);
    }
  }

  template <class Query>
  TODOLIST_NEVER_INLINE static position descend(block* at, Query query) {
    int capacity = at->capacity;
    for (int band = at->band; band > 0; --band, capacity = width) {
      at = branch::of(at).children()[rank(Shape::branch_keys(at, capacity), at->count - 1, query)];
      blocked::prefetch_block<Shape>(at, band - 1);
    }
    return {at, rank(Shape::leaf_keys(at, capacity), at->count - (at->next != nullptr), query)};
  }

  // Below the root a block is at least half full, which lets numbers be searched in fixed steps.
  template <class Query>
    requires Query::is_number
  TODOLIST_NEVER_INLINE static position descend(block* at, Query query) {
    int band = at->band;
    if (band == 0) return {at, rank(Shape::leaf_keys(at, at->capacity), at->count, query)};
    std::ptrdiff_t index = -1;
    if (at->count <= width / 2) {
      index = rank(Shape::branch_keys(at, at->capacity), at->count - 1, query);
    }
    for (; band > 0; --band, index = -1) {
      if (index < 0) {
        if constexpr (Shape::pads_branches) {
          index = blocked::rank_in_padded<width>(Shape::branch_keys(at, width), query);
        } else {
          index =
              blocked::rank_in_half_full<width, 0>(Shape::branch_keys(at, width), at->count, query);
        }
      }
      at = branch::of(at).children()[index];
      if (band == 2) blocked::prefetch_block<Shape>(at, 1);
    }
    blocked::prefetch_block<Shape>(at, 0);
    const auto* const keys = Shape::leaf_keys(at, width);
    // In the last leaf, or where a NaN has left the keys unsorted.
    if (query.passes(keys[at->count - 1])) [[unlikely]] {
      return {at, at->gap()};
    }
    constexpr bool side_by_side = sizeof *keys == sizeof query.x;
    constexpr std::size_t at_once = side_by_side ? window<decltype(query.x)> : 0;
    return {at, blocked::rank_in_half_full<width, at_once>(keys, at->count, query)};
  }
};

}  // namespace todolist::internal::blocked
