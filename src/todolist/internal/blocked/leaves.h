// Adds and removes the entries of a leaf, and mends one that has too many or too few. Like bands.h,
// this knows no type of element.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked::leaves {

// The capacity of a lone leaf: it starts at the least for its layout, and then grows as any root.
constexpr int capacity_for(const layout& form, std::size_t count) noexcept {
  if (count <= static_cast<std::size_t>(form.least_capacity)) return form.least_capacity;
  return form.root_capacity(count);
}

// How many elements can be held with no block of more than so many bytes.
constexpr std::size_t most_within(const layout& form, std::size_t bytes) noexcept {
  const auto fits = [&](int band, int capacity) { return form.bytes(band, capacity) <= bytes; };
  int room = form.width();
  while (room > 0 && !fits(0, leaves::capacity_for(form, static_cast<std::size_t>(room))))
    room /= 2;
  if (room < form.width()) return static_cast<std::size_t>(room);
  if (fits(2, room)) {
    return PTRDIFF_MAX / (form.bytes(0, room) / static_cast<std::size_t>(form.fewest()));
  }
  while (room >= 4 && !fits(1, room)) room /= 2;
  return static_cast<std::size_t>(room < 4 ? form.leaves.most : room * form.fewest());
}

inline void set_last(tree& changed, const layout& form, block& last) noexcept {
  changed.last = &last;
  if (form.is_hooked) hooked_leaf::of(&last).owner = &changed;
}

// A neighbour with room takes some keys, which keeps leaves fuller than splitting alone would.
inline bool has_room(const layout& form, const block* neighbour) noexcept {
  return neighbour != nullptr && neighbour->count < form.leaves.most - form.width() / 8;
}

// Rebalances `left` and the leaf after it. Returns where the entry `at`, which is in one, goes.
inline position rebalance(bands& above, block& left, position at) noexcept {
  block& right = *left.next;
  const std::ptrdiff_t rank = at.leaf == &left ? at.index : left.count + at.index;
  const int kept = above.rebalance(left, right);
  return rank < kept ? position{&left, rank} : position{&right, rank - kept};
}

// Below, `slot` is the address of a box, or else of an element that is to be copied. A caller that
// knows the slots to be Boxed gets shorter code. entries.h says which copy of each a shape uses.

template <bool Boxed = false>
TODOLIST_ALWAYS_INLINE void write_slot(const layout& form, position at, void* slot) noexcept {
  const column& slots = form.leaves.payloads;
  if (Boxed || form.is_boxed) {
    at.leaf->array_at<void*>(slots.start)[at.index] = slot;
    if (form.is_hooked) hooked_leaf::link_of(slot) = hooked_leaf::of(at.leaf).link();
  } else {
    std::memcpy(slots.entry(*at.leaf, at.index), slot, slots.size);
  }
}

// Fills in an entry that has been opened, but for its head.
template <bool Boxed = false>
TODOLIST_ALWAYS_INLINE void write(const layout& form, position at, void* slot) noexcept {
  leaves::write_slot<Boxed>(form, at, slot);
  const column& keys = form.leaves.keys;
  if (keys.size == 0) return;
  void* const copy = keys.entry(*at.leaf, at.index);
  const void* const key = static_cast<unsigned char*>(slot) + form.box_offset;
  // The usual sizes take no call.
  if (keys.size == 4) {
    std::memcpy(copy, key, 4);
  } else if (keys.size == 8) {
    std::memcpy(copy, key, 8);
  } else {
    std::memcpy(copy, key, keys.size);
  }
}

// Precondition: the leaf has an entry free, though it may be left with one too many.
template <bool Boxed>
TODOLIST_ALWAYS_INLINE void put_inline(tree& changed, const layout& form, position at,
                                       head new_head, void* slot) noexcept {
  ++changed.size;
  ranks::note_gain(*at.leaf, 1);
  form.leaves.of_two_columns<Boxed>().open(*at.leaf, at.index, 1);
  leaves::write<Boxed>(form, at, slot);
  if (form.code_entry != nullptr) form.code_entry(form.leaves, *at.leaf, at.index, new_head);
}

TODOLIST_NEVER_INLINE inline void put_box(tree& changed, const layout& form, position at,
                                          head new_head, void* slot) noexcept {
  leaves::put_inline<true>(changed, form, at, new_head, slot);
}

TODOLIST_RARE inline void put_any(tree& changed, const layout& form, position at, head new_head,
                                  void* slot) noexcept {
  leaves::put_inline<false>(changed, form, at, new_head, slot);
}

// A leaf that is as wide as can be always keeps an entry free, so only a lone one can be outgrown.
inline bool is_outgrown(const block* leaf) noexcept {
  return leaf == nullptr || leaf->count == leaf->capacity;
}

inline int next_capacity(const layout& form, const block* outgrown) noexcept {
  return outgrown == nullptr ? form.least_capacity : outgrown->count < 4 ? 4 : 2 * outgrown->count;
}

// Whether an insert needs no block, since the leaf or else a neighbour has room.
inline bool can_take_one(const layout& form, const block* leaf) noexcept {
  if (leaves::is_outgrown(leaf)) return false;
  return leaf->count < form.leaves.most || leaves::has_room(form, leaf->previous) ||
         leaves::has_room(form, leaf->next);
}

TODOLIST_NEVER_INLINE inline needs needs_to_insert(const layout& form, const block* leaf) noexcept {
  if (leaves::can_take_one(form, leaf)) return {};
  if (leaves::is_outgrown(leaf)) return {need{form.bytes(0, leaves::next_capacity(form, leaf)), 1}};
  return blocked::needs_to_split(form, *leaf);
}

// Replaces the only leaf, if there is one, with a larger one in that memory.
TODOLIST_ALWAYS_INLINE block& outgrow(tree& changed, const layout& form, void* memory) noexcept {
  block* const old = changed.root;
  block& larger = form.start_leaf(memory, leaves::next_capacity(form, old));
  if (old != nullptr) {
    form.leaves.resize(larger, old->count);
    form.leaves.of_two_columns().copy(*old, 0, larger.count, larger, 0);
    if (form.is_hooked) hooked_leaf::of(&larger).adopt(0, larger.count);
  }
  changed.root = &larger;
  leaves::set_last(changed, form, larger);
  return larger;
}

// For a leaf that has just taken an entry too many, at `at`. Returns where that entry goes.
TODOLIST_NEVER_INLINE inline position relieve(tree& changed, pool blocks, position at) noexcept {
  bands above(changed, blocks);
  block& full = *at.leaf;
  if (leaves::has_room(blocks.form, full.previous)) {
    return leaves::rebalance(above, *full.previous, at);
  }
  if (leaves::has_room(blocks.form, full.next)) return leaves::rebalance(above, full, at);
  if (full.parent != nullptr) blocks.release_spare_of(*full.parent);
  block& left = blocks.take_leaf(blocks.form.width());
  above.split(left, full);
  above.settle();
  return at.index < left.count ? position{&left, at.index} : position{&full, at.index - left.count};
}

// The same, where a neighbour has room.
TODOLIST_NEVER_INLINE inline position share(tree& changed, const layout& form,
                                            position at) noexcept {
  empty_stock none;
  return leaves::relieve(changed, {form, none}, at);
}

TODOLIST_NEVER_INLINE inline position insert(tree& changed, pool blocks, position at, head new_head,
                                             void* slot) noexcept {
  const layout& form = blocks.form;
  if (block* const old = at.leaf; leaves::is_outgrown(old)) {
    void* const memory = blocks.spares.take(form.bytes(0, leaves::next_capacity(form, old)));
    at.leaf = &leaves::outgrow(changed, form, memory);
    if (old != nullptr) blocks.release(*old);
  }
  leaves::put_any(changed, form, at, new_head, slot);
  return at.leaf->count > form.leaves.most ? leaves::relieve(changed, blocks, at) : at;
}

// For a leaf that has lost entries at `at`. Returns the position of the entry that followed them.
TODOLIST_NEVER_INLINE inline position mend(tree& changed, pool blocks, position at) noexcept {
  block& leaf = *at.leaf;
  if (!changed.has_branches()) {
    if (leaf.parent != nullptr && leaf.count < blocks.form.fewest()) {
      blocks.release_branch(*std::exchange(leaf.parent, nullptr));
    }
    if (changed.size > 0) return at;
    blocks.release(*changed.detach());
    return {};
  }
  bands above(changed, blocks);
  const bool lost_closing_key = at.index == leaf.count && leaf.next != nullptr;
  const bool is_emptied = lost_closing_key && leaf.count == 0;
  // The key before a closing key takes its place in the bands above.
  if (lost_closing_key && !is_emptied) above.publish_closing_key(&leaf);
  if (leaf.count < blocks.form.fewest()) {
    const bool leftwards = leaf.previous != nullptr && !is_emptied;
    at = leaves::rebalance(above, leftwards ? *leaf.previous : leaf, at);
  }
  above.settle();
  at.leave_finished_leaf();
  return at;
}

// Removes n entries of one leaf, and returns the position after them. No erased key is read.
template <bool Boxed>
TODOLIST_ALWAYS_INLINE position erase_inline(tree& changed, pool blocks, position at,
                                             std::ptrdiff_t n) noexcept {
  const block_layout& form = blocks.form.leaves;
  block& leaf = *at.leaf;
  if (form.heads.size > 0) {
    position after{at.leaf, at.index + n};
    after.leave_finished_leaf();
    if (!after.at_end()) {
      head& kept = form.heads_of(*after.leaf)[after.index];
      kept = any_code::joined(form.code_across(leaf, at.index, n), kept);
    }
  }
  changed.size -= static_cast<std::size_t>(n);
  ranks::note_gain(leaf, -n);
  form.of_two_columns<Boxed>().close(leaf, at.index, n);
  const bool is_sound =
      leaf.parent == nullptr
          ? leaf.count > 0
          : 2 * leaf.count > form.most && (at.index < leaf.count || leaf.next == nullptr) &&
                (!changed.has_branches() || changed.size >= changed.notes().fewest_keys);
  return is_sound ? at : leaves::mend(changed, blocks, at);
}

TODOLIST_NEVER_INLINE inline position erase_boxes(tree& changed, pool blocks, position at,
                                                  std::ptrdiff_t n) noexcept {
  return leaves::erase_inline<true>(changed, blocks, at, n);
}

}  // namespace todolist::internal::blocked::leaves
