// A position in a stable container is the element's box, so it lasts as long as the element.
//
// Stepping needs the box's entry in its leaf. The cursor remembers where that was, and looks again
// only if an update has moved it. Keeping the index in the box would be simpler, but then every
// insert would write to half a leaf's boxes, each a cache miss.
#pragma once

#include <cstddef>
#include <memory>

#include "todolist/internal/blocked/header.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

// It does not depend on the comparator, since merge can take its element to a container that has
// another.
template <class Elements>
class cursor {
  using header = blocked::block_header;
  using slot_type = stable::slot<Elements>;
  using leaf = blocked::entries<blocked::hooked_header, key_in_slot<Elements, slot_type>>;

 public:
  struct entry {
    header* block;
    std::ptrdiff_t index;
  };

  cursor() noexcept = default;

  // Precondition: there is such an entry.
  cursor(header* block, std::ptrdiff_t index) noexcept
      : box_(std::addressof(hook_at(block, index))), guess_(block), index_(index), life_(*box_) {}

  static cursor to(hook& box) noexcept {
    cursor made;
    made.box_ = &box;
    made.life_ = witness(box);
    return made;
  }

  // The end refers to the container's pointer to its last leaf, which updates do not move.
  static cursor end_of(header* const* last_leaf) noexcept {
    cursor made;
    made.guess_ = last_leaf;
    return made;
  }

  slot_type slot() const noexcept { return {slot_type::of(*box_)}; }
  auto& element() const noexcept {
    require_element_is_there();
    return slot().element();
  }

  bool at_end() const noexcept { return box_ == nullptr; }
  bool at_begin() const noexcept {
    if (at_end()) return guess_ == nullptr || *last_leaf() == nullptr;
    const entry at = where();
    return at.index == 0 && at.block->previous == nullptr;
  }

  // Precondition: this is not the end.
  TODOLIST_ALWAYS_INLINE entry where() const noexcept {
    require_element_is_there();
    // Going on from the guess, and not from the box, lets the next step start before the box has
    // been read. settled() keeps the optimizer from seeing that the two are the same.
    auto* const guess = static_cast<header*>(const_cast<void*>(guess_));
    if (internal::settled(guess) == box_->leaf && index_ < guess->count &&
        &hook_at(guess, index_) == box_) [[likely]] {
      return {guess, index_};
    }
    return {box_->leaf, index_of(box_)};
  }

  TODOLIST_ALWAYS_INLINE void advance() noexcept {
    const entry at = where();
    if (at.index + 1 < at.block->count) [[likely]] {
      *this = cursor(at.block, at.index + 1);
    } else if (at.block->next != nullptr) {
      *this = cursor(at.block->next, 0);
      if (const header* const ahead = at.block->next->next)
        internal::prefetch(ahead, 4 * cache_line);
    } else {
      *this = end_of(leaf_of(at.block).owner);
    }
  }

  void retreat() noexcept {
    entry at = at_end() ? entry{*last_leaf(), (*last_leaf())->count} : where();
    if (at.index == 0) at = {at.block->previous, at.block->previous->count};
    *this = cursor(at.block, at.index - 1);
  }

  void require_same_container(const cursor& other) const noexcept {
    if constexpr (checked_build) {
      internal::require(root() == other.root(),
                        "stale iterator, or an iterator of another container");
    }
  }

  bool operator==(const cursor& other) const noexcept {
    require_same_container(other);
    return box_ == other.box_;
  }

 private:
  static leaf& leaf_of(header* block) noexcept { return *static_cast<leaf*>(block); }
  static hook& hook_at(header* block, std::ptrdiff_t index) noexcept {
    return leaf_of(block).slot(index).hook();
  }

  TODOLIST_NEVER_INLINE static std::ptrdiff_t index_of(const hook* box) noexcept {
    std::ptrdiff_t index = 0;
    while (&hook_at(box->leaf, index) != box) ++index;
    return index;
  }

  header* const* last_leaf() const noexcept { return static_cast<header* const*>(guess_); }

  const header* root() const noexcept {
    if (!at_end()) require_element_is_there();
    const header* at = !at_end() ? box_->leaf : guess_ != nullptr ? *last_leaf() : nullptr;
    while (at != nullptr && at->parent != nullptr) at = at->parent;
    return at;
  }

  void require_element_is_there() const noexcept {
    if constexpr (checked_build) {
      internal::require(!life_.saw_it_end() && box_->leaf != nullptr,
                        "stale iterator: its element has been erased or extracted");
    }
  }

  hook* box_ = nullptr;          // null at the end
  const void* guess_ = nullptr;  // the leaf, or at the end the container's pointer to its last
  std::ptrdiff_t index_ = 0;
  TODOLIST_NO_UNIQUE_ADDRESS witness life_;
};

}  // namespace todolist::internal::stable
