// Adds and removes the entries of a leaf. Most updates need no more than this, so it is compiled
// for each shape, with the sizes known. The rest is left to leaves.h.
#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

// Below, `slot` is the address of a box, or else of an element that is to be copied.
template <class Shape>
class entries {
  using code = head_code<Shape::is_rising>;
  static constexpr block_layout form = Shape::form.leaves;

 public:
  static bool has_room(const block* leaf) noexcept {
    return leaves::has_free_entry(Shape::form, leaf);
  }

  // Where there are no boxes, a lone leaf's growth is most of the time that a tiny container takes.
  // So there these two do that part themselves, with the sizes known.
  TODOLIST_ALWAYS_INLINE static needs needs_to_insert(const block* leaf) noexcept {
    if (!Shape::is_boxed && leaves::is_outgrown(leaf))
      return leaves::needs_to_grow(Shape::form, leaf);
    return leaves::needs_to_insert(Shape::form, leaf);
  }

  TODOLIST_ALWAYS_INLINE static position insert(tree& changed, position at, head new_head,
                                                void* slot, stock& spares) noexcept {
    const pool blocks{Shape::form, spares};
    if (!Shape::is_boxed && leaves::is_outgrown(at.leaf)) {
      return leaves::outgrow(changed, blocks, at, {slot, &put});
    }
    return leaves::insert(changed, blocks, at, {slot, &put, new_head});
  }

  // Precondition: the leaf has an entry free.
  static void put(tree& changed, position at, head new_head, void* slot) noexcept {
    form.open(*at.leaf, at.index, 1);
    write(at, slot, new_head);
    if constexpr (Shape::has_heads) {
      // A new key is never a closing key, so the key after it is in this leaf.
      head* const heads = form.heads_of(*at.leaf) + at.index;
      if (at.index + 1 < at.leaf->count && code::code_in(heads[0]) == code::code_in(heads[1])) {
        const std::string_view key = Shape::key_at(at.leaf, at.index).key();
        const std::string_view after = Shape::key_at(at.leaf, at.index + 1).key();
        const std::size_t shared = internal::shared_length(key, after, code::offset_in(heads[0]));
        heads[1] = code::recoded(heads[1], code::of(after, shared));
      }
    }
    ++changed.size;
    ranks::note_gain(*at.leaf, 1);
  }

  // Fills in an entry that has been opened.
  static void write(position at, void* slot,
                    [[maybe_unused]] head new_head = unknown_head) noexcept {
    write_slot(at, slot);
    if constexpr (form.keys.size > 0) {
      const typename Shape::boxed_key boxed{slot};
      std::memcpy(form.keys.entry(*at.leaf, at.index), boxed.address(), form.keys.size);
    }
    if constexpr (Shape::has_heads) {
      form.heads_of(*at.leaf)[at.index] = new_head != unknown_head ? new_head : head_for(at);
    }
  }

  static void write_slot(position at, void* slot) noexcept {
    if constexpr (Shape::is_boxed) {
      at.leaf->array_at<void*>(form.payloads.start)[at.index] = slot;
    } else {
      std::memcpy(form.payloads.entry(*at.leaf, at.index), slot, Shape::entry_bytes);
    }
    if constexpr (Shape::is_hooked) hooked_leaf::link_of(slot) = hooked_leaf::of(at.leaf).link();
  }

  // Removes n entries of one leaf, and returns the position after them. No erased key is read.
  static position erase(tree& changed, position at, std::ptrdiff_t n, stock& spares) noexcept {
    block& leaf = *at.leaf;
    if constexpr (Shape::has_heads) {
      position after{at.leaf, at.index + n};
      after.leave_finished_leaf();
      if (!after.at_end()) {
        head& kept = form.heads_of(*after.leaf)[after.index];
        kept = code::joined(form.code_across(leaf, at.index, n), kept);
      }
    }
    form.close(leaf, at.index, n);
    changed.size -= static_cast<std::size_t>(n);
    ranks::note_gain(leaf, -n);
    const bool is_sound =
        leaf.parent == nullptr
            ? leaf.count > 0
            : leaf.count >= Shape::width / 2 && (at.index < leaf.count || leaf.next == nullptr) &&
                  (!changed.has_branches() || changed.size >= changed.notes().fewest_keys);
    return is_sound ? at : leaves::mend(changed, {Shape::form, spares}, at);
  }

 private:
  TODOLIST_NEVER_INLINE static head head_for(position at) noexcept {
    const std::string_view key = Shape::key_at(at.leaf, at.index).key();
    std::size_t shared = 0;
    if (!at.at_begin()) {
      at.retreat();
      shared = internal::shared_length(Shape::key_at(at.leaf, at.index).key(), key);
    }
    return code::of(key, shared) | code::tag_of(key);
  }
};

}  // namespace todolist::internal::blocked
