// The descent from the root to a leaf. rank.h and head_search.h search each block on the way.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/cursor.h"
#include "todolist/internal/blocked/head_search.h"
#include "todolist/internal/blocked/rank.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// Where a key is or would go.
template <class Cursor>
struct place {
  static constexpr std::size_t unknown = SIZE_MAX;

  Cursor at;
  std::size_t shared = unknown;  // for a string: how many bytes it shares with the key before it
};

template <class Shape>
class search {
  using leaf = leaf_block<Shape>;
  using branch = branch_block<Shape>;
  using cursor = leaf_cursor<leaf>;

 public:
  template <class Query>
  TODOLIST_ALWAYS_INLINE static cursor lower_bound(block_header* at, const Query& query) {
    if (at == nullptr) return {};
    if constexpr (Query::is_text && Shape::has_heads) {
      head_search<typename Shape::code, Query> by_heads(query);
      const int room = at->capacity;
      leaf& reached = descend(at, by_heads);
      return {&reached, by_heads.rank(reached, room)};
    } else {
      int band = at->band;
      if (band == 0) return {at, blocked::rank_in_root(leaf::of(at), query)};
      at = branch::of(at).payloads()[blocked::rank_in_root(branch::of(at), query)];
      if (--band > 0) {
        while (--band > 0) at = branch::of(at).payloads()[blocked::rank(branch::of(at), query)];
        blocked::prefetch_block(branch::of(at));
        at = branch::of(at).payloads()[blocked::rank(branch::of(at), query)];
      }
      blocked::prefetch_block(leaf::of(at));
      return {at, blocked::rank(leaf::of(at), query)};
    }
  }

  // Says whether x is there. If it is not, `found` means something only with EvenIfAbsent.
  template <bool EvenIfAbsent, class Query>
  TODOLIST_ALWAYS_INLINE static bool locate(block_header* root, const Query& query,
                                            place<cursor>& found) {
    if constexpr (Query::is_text && Shape::has_heads) {
      if (root == nullptr) return false;
      head_search<typename Shape::code, Query> by_heads(query);
      leaf& reached = descend(root, by_heads);
      found.at = {&reached, by_heads.find(reached, root->capacity)};
      if (found.at.index >= 0) return true;
      if constexpr (EvenIfAbsent) {
        found.at.index = by_heads.rank(reached, root->capacity);
        found.shared = by_heads.shared();
      }
      return false;
    } else {
      found.at = lower_bound(root, query);
      return holds(found.at, query);
    }
  }

  // Precondition: `at` is x's lower bound.
  template <class Query>
  TODOLIST_ALWAYS_INLINE static bool holds(cursor at, const Query& query) {
    return !at.at_end() && !query.precedes(at.searched());
  }

 private:
  template <class HeadSearch>
  TODOLIST_ALWAYS_INLINE static leaf& descend(block_header* at, HeadSearch& by_heads) {
    for (int band = at->band; band > 0; --band) {
      at = branch::of(at).payloads()[by_heads.rank(branch::of(at), branch::width)];
      if (band > 1) {
        blocked::prefetch_block(branch::of(at));
      } else {
        blocked::prefetch_block(leaf::of(at));
      }
    }
    return leaf::of(at);
  }
};

}  // namespace todolist::internal::blocked
