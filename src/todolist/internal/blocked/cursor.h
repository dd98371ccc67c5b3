// A position among the leaves. Only the end is one past the entries of its leaf.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

template <class Leaf>
struct leaf_cursor {
  block_header* block = nullptr;
  // With an int, copies would load the padding too, and stall after every store of the index.
  std::ptrdiff_t index = 0;

  auto& slot() const noexcept { return Leaf::of(block).slot(index); }
  auto& element() const noexcept { return slot().element(); }
  auto& searched() const noexcept { return Leaf::of(block).searched()[index]; }

  bool at_begin() const noexcept {
    return index == 0 && (block == nullptr || block->previous == nullptr);
  }
  bool at_end() const noexcept { return block == nullptr || index == block->count; }

  void advance() noexcept {
    ++index;
    leave_finished_leaf();
  }

  void retreat() noexcept {
    if (index == 0) {
      block = block->previous;
      index = block->count;
    }
    --index;
  }

  leaf_cursor previous() const noexcept {
    leaf_cursor before = *this;
    before.retreat();
    return before;
  }

  void leave_finished_leaf() noexcept {
    if (index == block->count && block->next != nullptr) [[unlikely]] {
      block = block->next;
      index = 0;
      // Two leaves ahead, since walking one takes less time than loading one.
      if (block->next != nullptr && block->next->next != nullptr) {
        internal::prefetch(block->next->next, Leaf::bytes() + 1);
      }
    }
  }

  // For a walk that does so much with each element that the processor cannot run ahead by itself.
  void prefetch_elements_ahead() const noexcept {
    if constexpr (Leaf::shape::is_boxed) {
      const auto element_after = [&](int steps) {
        const std::ptrdiff_t beyond = index + steps - block->count;
        return beyond < 0 || block->next == nullptr
                   ? leaf_cursor{block, std::min<std::ptrdiff_t>(index + steps, block->count - 1)}
                   : leaf_cursor{block->next,
                                 std::min<std::ptrdiff_t>(beyond, block->next->count - 1)};
      };
      const auto& far_off = element_after(12).element();
      internal::prefetch(std::addressof(far_off), std::min(sizeof far_off + 1, 4 * cache_line));
      if constexpr (Leaf::has_heads)
        internal::prefetch(element_after(6).searched().key().data(), cache_line + 1);
    }
  }

  // A leaf at a time. Precondition: `last` is not before this.
  std::ptrdiff_t distance_to(leaf_cursor last) const noexcept {
    std::ptrdiff_t steps = last.index - index;
    for (const block_header* at = block; at != last.block; at = at->next) steps += at->count;
    return steps;
  }

  bool operator==(const leaf_cursor&) const noexcept = default;
};

}  // namespace todolist::internal::blocked
