// The state of a blocked todolist, and a position among its leaves.
#pragma once

#include <bit>
#include <cstddef>

#include "todolist/epsilon.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::blocked {

inline block* last_leaf_around(block* at) noexcept {
  while (at->parent != nullptr) at = at->parent;
  while (at->band > 0) at = branch::of(at).children()[at->count - 1];
  return at;
}

// Only the end is one past the entries of its leaf.
struct position {
  block* leaf = nullptr;
  // With an int, copies would load the padding too, and stall after every store of the index.
  std::ptrdiff_t index = 0;

  bool at_begin() const noexcept {
    return index == 0 && (leaf == nullptr || leaf->previous == nullptr);
  }
  bool at_end() const noexcept { return leaf == nullptr || index == leaf->count; }

  TODOLIST_ALWAYS_INLINE void advance(std::size_t leaf_bytes = 0) noexcept {
    ++index;
    leave_finished_leaf(leaf_bytes);
  }

  // From the first element this goes round to the end, which some loops over std::map count on.
  void retreat() noexcept {
    if (index > 0) [[likely]] {
      --index;
    } else if (leaf->previous != nullptr) {
      leaf = leaf->previous;
      index = leaf->count - 1;
    } else {
      leaf = blocked::last_leaf_around(leaf);
      index = leaf->count;
    }
  }

  // A walk says how much of each leaf it reads, which is then loaded ahead.
  TODOLIST_ALWAYS_INLINE void leave_finished_leaf(std::size_t leaf_bytes = 0) noexcept {
    if (index == leaf->count && leaf->next != nullptr) [[unlikely]] {
      leaf = leaf->next;
      index = 0;
      // Two leaves ahead, since walking one takes less time than loading one.
      if (leaf_bytes > 0 && leaf->next != nullptr && leaf->next->next != nullptr) {
        internal::prefetch(leaf->next->next, leaf_bytes);
      }
    }
  }

  bool operator==(const position&) const noexcept = default;
};

struct tree {
  block* root = nullptr;
  block* last = nullptr;  // leaf
  std::size_t size = 0;
  epsilon eps;

  bool has_branches() const noexcept { return root != last; }
  branch& notes() const noexcept { return branch::of(root); }

  position begin() const noexcept { return {has_branches() ? notes().first_leaf : root, 0}; }
  position end() const noexcept { return {last, last != nullptr ? last->count : 0}; }

  block* first_of_band(int band) const noexcept {
    block* first = root;
    while (first->band > band) first = branch::of(first).children()[0];
    return first;
  }

  // How many lists have a key, with b of them to a band.
  int lists_in_use(int b) const noexcept {
    const std::size_t gap = has_branches() ? static_cast<std::size_t>(root->count - 1) : size;
    const int below = has_branches() ? root->band * b : 0;
    return below + static_cast<int>(std::bit_width(gap));
  }

  int height(int b) const noexcept {
    const int least = internal::least_height(eps, size);
    return least < lists_in_use(b) ? lists_in_use(b) - 1 : least;
  }

  // A lone leaf that two have merged into keeps their parent until it is less than half full, so
  // that splitting it again takes no memory.
  block* top() const noexcept {
    return root != nullptr && root->parent != nullptr ? root->parent : root;
  }

  // Gives up the blocks, which the one that is returned leads to.
  block* detach() noexcept {
    block* const detached = top();
    root = last = nullptr;
    size = 0;
    return detached;
  }
};

}  // namespace todolist::internal::blocked
