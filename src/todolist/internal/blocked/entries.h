// The commonest updates of leaves.h, for one shape. Where the elements lie in the leaves, these are
// most of an update's time, so each shape has its own copy with the sizes known. Beside the
// allocation of a box that gains little, and all such shapes share one.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

// Replaces an outgrown leaf, as an update of its own. Says whether `at` still holds: the allocator
// may have changed the container, though it is called only while that is whole.
template <class Source>
TODOLIST_ALWAYS_INLINE bool grow_inline(tree& changed, const layout& form, position& at,
                                        revision& changes, const Source& source) {
  block* const old = at.leaf;
  const std::size_t bytes = form.bytes(0, leaves::next_capacity(form, old));
  watch since(changes);
  void* unused = source.allocate(bytes);
  std::size_t unused_bytes = bytes;
  if (!since.saw_change()) {
    at.leaf = &leaves::outgrow(changed, form, unused);
    if (old == nullptr) return true;
    internal::advance(changes);
    since = watch(changes);
    unused = old;
    unused_bytes = form.bytes(0, old->capacity);
  }
  source.deallocate(unused, unused_bytes);
  return !since.saw_change();
}

template <class Source>
TODOLIST_NEVER_INLINE bool grow(tree& changed, const layout& form, position& at, revision& changes,
                                Source source) {
  return blocked::grow_inline(changed, form, at, changes, source);
}

template <class Shape>
struct entries {
  // Precondition: the leaf has an entry free.
  static void put(tree& changed, position at, head new_head, void* slot) noexcept {
    if constexpr (Shape::is_boxed) {
      leaves::put_box(changed, Shape::form, at, new_head, slot);
    } else {
      leaves::put_inline<false>(changed, Shape::form, at, new_head, slot);
    }
  }

  static position erase(tree& changed, position at, std::ptrdiff_t n, stock& spares) noexcept {
    if constexpr (Shape::is_boxed) {
      return leaves::erase_boxes(changed, {Shape::form, spares}, at, n);
    } else {
      return leaves::erase_inline<false>(changed, {Shape::form, spares}, at, n);
    }
  }

  template <class Source>
  static bool grow(tree& changed, position& at, revision& changes, const Source& source) {
    if constexpr (Shape::is_boxed) {
      return blocked::grow(changed, Shape::form, at, changes, source);
    } else {
      return blocked::grow_inline(changed, Shape::form, at, changes, source);
    }
  }

  // Fills in the next entry of new leaves.
  static void write(position at, void* slot) noexcept {
    leaves::write(Shape::form, at, slot);
    if constexpr (Shape::has_heads) {
      Shape::form.leaves.heads_of(*at.leaf)[at.index] =
          Shape::heads::head_at(Shape::form.leaves, *at.leaf, at.index);
    }
  }
};

}  // namespace todolist::internal::blocked
