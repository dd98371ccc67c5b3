// Ranks, from the weights that a branch keeps of its children.
//
// A block's weight is the number of elements under it, but not counting the container's first leaf
// or its last. Their counts are at hand anyway, and so keys that come or go in order cost no
// upkeep. A leaf's weight takes one byte, which puts all of a twig's in a cache line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked::ranks {

inline unsigned char* of_leaves(block& twig) noexcept {
  return twig.bytes_at(branch::of(&twig).weights_start);
}

inline std::size_t* of_branches(block& above) noexcept {
  return above.array_at<std::size_t>(branch::of(&above).weights_start);
}

inline bool is_inner(const block& leaf) noexcept {
  return leaf.previous != nullptr && leaf.next != nullptr;
}

// Weights are summed eight at a time where they can be.
inline std::size_t sum_of_eight(const std::size_t* weights) noexcept {
  return ((weights[0] + weights[1]) + (weights[2] + weights[3])) +
         ((weights[4] + weights[5]) + (weights[6] + weights[7]));
}

// Two leaves' weights fit a byte. The product adds up four such pairs in its top two bytes.
inline std::size_t sum_of_eight(const unsigned char* weights) noexcept {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, weights, sizeof bytes);
  const std::uint64_t pairs = (bytes + (bytes >> 8U)) & 0x00ff00ff00ff00ffU;
  return static_cast<std::uint16_t>(pairs * 0x0001000100010001U >> 48U);
}

// The weight of a branch's first n children.
inline std::size_t weight_before(block& parent, int n) noexcept {
  const auto sum = [n](const auto* weights) {
    std::size_t total = 0;
    int i = 0;
    for (; i + 8 <= n; i += 8) total += ranks::sum_of_eight(weights + i);
    for (; i < n; ++i) total += weights[i];
    return total;
  };
  return parent.band == 1 ? sum(ranks::of_leaves(parent)) : sum(ranks::of_branches(parent));
}

// Tells the branches above a branch that it has gained weight. A loss wraps around.
TODOLIST_ALWAYS_INLINE void add_above(const block* at, std::size_t gain) noexcept {
  for (block* up = at->parent; up != nullptr; at = up, up = up->parent) {
    ranks::of_branches(*up)[at->index] += gain;
  }
}

TODOLIST_ALWAYS_INLINE void add_to_leaf(const block& leaf, std::size_t gain) noexcept {
  block* const twig = leaf.parent;
  unsigned char& weight = ranks::of_leaves(*twig)[leaf.index];
  weight = static_cast<unsigned char>(weight + gain);
  ranks::add_above(twig, gain);
}

// For a leaf that has gained so many elements, or lost them.
TODOLIST_ALWAYS_INLINE void note_gain(const block& leaf, std::ptrdiff_t gain) noexcept {
  if (ranks::is_inner(leaf)) ranks::add_to_leaf(leaf, static_cast<std::size_t>(gain));
}

// For a block whose entries or neighbours have changed in any other way.
TODOLIST_NEVER_INLINE inline void weigh(block& child) noexcept {
  if (child.parent == nullptr) return;
  if (child.band > 0) {
    const std::size_t old = ranks::of_branches(*child.parent)[child.index];
    return ranks::add_above(&child, ranks::weight_before(child, child.count) - old);
  }
  const auto weight = static_cast<std::size_t>(ranks::is_inner(child) ? child.count : 0);
  const std::size_t old = ranks::of_leaves(*child.parent)[child.index];
  if (weight != old) ranks::add_to_leaf(child, weight - old);
}

// The number of elements before a position.
TODOLIST_NEVER_INLINE inline std::size_t index_of(const tree& whole, position at) noexcept {
  auto before = static_cast<std::size_t>(at.index);
  if (at.leaf == nullptr || at.leaf->previous == nullptr) return before;
  if (at.leaf->next == nullptr) {
    return whole.size - static_cast<std::size_t>(at.leaf->count) + before;
  }
  for (const block* up = at.leaf; up->parent != nullptr; up = up->parent) {
    before += ranks::weight_before(*up->parent, up->index);
  }
  return static_cast<std::size_t>(whole.notes().first_leaf->count) + before;
}

// It wraps around if `last` is before `first`.
inline std::size_t distance(const tree& whole, position first, position last) noexcept {
  if (first.leaf == last.leaf) return static_cast<std::size_t>(last.index - first.index);
  return ranks::index_of(whole, last) - ranks::index_of(whole, first);
}

// The position that has i elements before it. Precondition: i is less than the size.
TODOLIST_NEVER_INLINE inline position nth(const tree& whole, std::size_t i) noexcept {
  block* at = whole.begin().leaf;
  const auto in_first = static_cast<std::size_t>(at->count);
  const std::size_t before_last = whole.size - static_cast<std::size_t>(whole.last->count);
  const auto step_down = [&](const auto* weights) {
    int child = 0;
    for (; child + 8 < at->count; child += 8) {
      const std::size_t eight = ranks::sum_of_eight(weights + child);
      if (i < eight) break;
      i -= eight;
    }
    for (; i >= weights[child]; ++child) i -= weights[child];
    at = branch::of(at).children()[child];
  };
  if (i >= before_last) {
    at = whole.last;
    i -= before_last;
  } else if (i >= in_first) {
    i -= in_first;
    for (at = whole.root; at->band > 1;) step_down(ranks::of_branches(*at));
    step_down(ranks::of_leaves(*at));
  }
  return {at, static_cast<std::ptrdiff_t>(i)};
}

}  // namespace todolist::internal::blocked::ranks
