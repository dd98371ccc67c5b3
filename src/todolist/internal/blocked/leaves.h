// What happens when a leaf has too many entries or too few. Like bands.h, this knows no type of
// element.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/pool.h"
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

// An element that is about to enter, and entries::put for its shape.
struct arrival {
  void* slot;
  void (*put)(tree&, position, head, void* slot) noexcept;
  head new_head = unknown_head;
};

// A leaf that is as wide as can be always keeps an entry free, so only a lone one can be outgrown.
inline bool is_outgrown(const block* leaf) noexcept {
  return leaf == nullptr || leaf->count == leaf->capacity;
}

inline int next_capacity(const layout& form, const block* outgrown) noexcept {
  return outgrown == nullptr ? form.least_capacity : outgrown->count < 4 ? 4 : 2 * outgrown->count;
}

inline bool has_free_entry(const layout& form, const block* leaf) noexcept {
  return leaf != nullptr && leaf->count < leaf->capacity && leaf->count < form.leaves.most;
}

inline needs needs_to_grow(const layout& form, const block* outgrown) noexcept {
  return {need{form.bytes(0, leaves::next_capacity(form, outgrown)), 1}};
}

TODOLIST_NEVER_INLINE inline needs needs_to_insert(const layout& form, const block* leaf) noexcept {
  if (leaves::has_free_entry(form, leaf)) return {};
  if (leaves::is_outgrown(leaf)) return leaves::needs_to_grow(form, leaf);
  const block& full = *leaf;
  if (leaves::has_room(form, full.previous) || leaves::has_room(form, full.next)) return {};
  return blocked::needs_to_split(form, full);
}

inline position overflow(tree& changed, pool blocks, position at, const arrival& coming) noexcept {
  bands above(changed, blocks);
  block& full = *at.leaf;
  coming.put(changed, at, coming.new_head, coming.slot);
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

// Inserts into a larger leaf that replaces the only one, if there is one.
TODOLIST_ALWAYS_INLINE position outgrow(tree& changed, pool blocks, position at,
                                        arrival coming) noexcept {
  const layout& form = blocks.form;
  block& larger = blocks.take_leaf(leaves::next_capacity(form, at.leaf));
  if (at.leaf != nullptr) {
    form.leaves.resize(larger, at.leaf->count);
    form.leaves.copy(*at.leaf, 0, larger.count, larger, 0);
    if (form.is_hooked) hooked_leaf::of(&larger).adopt(0, larger.count);
    blocks.release(*at.leaf);
  }
  changed.root = at.leaf = &larger;
  leaves::set_last(changed, form, larger);
  coming.put(changed, at, coming.new_head, coming.slot);
  return at;
}

TODOLIST_NEVER_INLINE inline position insert(tree& changed, pool blocks, position at,
                                             const arrival& coming) noexcept {
  if (leaves::is_outgrown(at.leaf)) return leaves::outgrow(changed, blocks, at, coming);
  if (!leaves::has_free_entry(blocks.form, at.leaf))
    return leaves::overflow(changed, blocks, at, coming);
  coming.put(changed, at, coming.new_head, coming.slot);
  return at;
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

}  // namespace todolist::internal::blocked::leaves
