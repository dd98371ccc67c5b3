// What happens when a leaf has too many entries or too few, and how leaves are made in bulk. Like
// bands.h, this is compiled once.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked::leaves {

// The capacity of a lone leaf. The allocator would round a column of less than a unit up.
constexpr int capacity_for(const layout& form, std::size_t count) noexcept {
  std::size_t capacity = 1;
  while (capacity < count || 2 * capacity * form.leaves.payloads.size <= form.unit) capacity *= 2;
  return capacity < static_cast<std::size_t>(form.width()) ? static_cast<int>(capacity)
                                                           : form.width();
}

// How many elements can be held with no block of more than so many units.
constexpr std::size_t most_within(const layout& form, std::size_t units) noexcept {
  const auto fits = [&](int band, int capacity) {
    return form.bytes(band, capacity) / form.unit <= units;
  };
  int room = form.width();
  while (room > 0 && !fits(0, leaves::capacity_for(form, static_cast<std::size_t>(room))))
    room /= 2;
  if (room < form.width()) return static_cast<std::size_t>(room);
  if (fits(1, room)) {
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

// Takes from the allocator all that an insert will need, if its leaf is full or there is none.
TODOLIST_NEVER_INLINE inline void reserve(tree& changed, pool& blocks, const block* full) {
  const layout& form = blocks.form;
  if (full == nullptr || full->count == full->capacity) {
    blocks.spare_leaves = &blocks.make_leaf(leaves::capacity_for(form, changed.size + 1));
  } else if (!leaves::has_room(form, full->previous) && !leaves::has_room(form, full->next)) {
    blocks.spare_leaves = &blocks.make_leaf(form.width());
    bands(changed, blocks).reserve_to_split(*full);
  }
}

// Replaces the only leaf, if there is one, with the larger one that was reserved.
inline block* enlarge(tree& changed, pool& blocks) noexcept {
  block& larger = blocks.take_leaf();
  bands(changed, blocks).replace_root(larger);
  leaves::set_last(changed, blocks.form, larger);
  return &larger;
}

// Rebalances `left` and the leaf after it. Returns where the entry `at`, which is in one, goes.
inline position rebalance(bands& above, block& left, position at) noexcept {
  block& right = *left.next;
  const std::ptrdiff_t rank = at.leaf == &left ? at.index : left.count + at.index;
  const int kept = above.rebalance(left, right);
  return rank < kept ? position{&left, rank} : position{&right, rank - kept};
}

// For a leaf that has one entry too many. Returns where the entry `at` goes.
TODOLIST_NEVER_INLINE inline position relieve(tree& changed, pool& blocks, position at) noexcept {
  bands above(changed, blocks);
  block& full = *at.leaf;
  if (blocks.spare_leaves == nullptr) {
    return leaves::rebalance(
        above, leaves::has_room(blocks.form, full.previous) ? *full.previous : full, at);
  }
  block& left = blocks.take_leaf();
  above.split(left, full);
  above.settle();
  return at.index < left.count ? position{&left, at.index} : position{&full, at.index - left.count};
}

// For a leaf that has lost entries at `at`. Returns the position of the entry that followed them.
TODOLIST_NEVER_INLINE inline position mend(tree& changed, pool& blocks, position at) noexcept {
  block& leaf = *at.leaf;
  if (changed.size == 0) {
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

// Makes the fewest leaves that hold `count` entries, as the pool's spare leaves, and reserves the
// branches above them. If `model` is a position, their entries are copies of those from there on.
TODOLIST_NEVER_INLINE inline void make_band(tree& empty, pool& blocks, std::size_t count,
                                            position model) {
  const layout& form = blocks.form;
  const auto most = static_cast<std::size_t>(form.leaves.most);
  const std::size_t length = count <= most ? 1 : (count - 1) / most + 1;
  block* last = nullptr;
  for (std::size_t remaining = length; remaining > 0; --remaining) {
    block& added = blocks.make_leaf(length > 1 ? form.width() : leaves::capacity_for(form, count));
    if (last == nullptr) blocks.spare_leaves = &added;
    blocked::append_to_band(last, added);
    form.leaves.resize(added, blocked::even_share(count, remaining));
    count -= static_cast<std::size_t>(added.count);
    for (std::ptrdiff_t done = 0; model.leaf != nullptr && done < added.count;) {
      const std::ptrdiff_t rest = model.leaf->count - model.index;
      const std::ptrdiff_t run = rest < added.count - done ? rest : added.count - done;
      form.leaves.copy(*model.leaf, model.index, run, added, done);
      done += run;
      model.index += run;
      model.leave_finished_leaf();
    }
  }
  if (length > 1) bands(empty, blocks).reserve_above(length);
}

// Makes a tree of that band, once its entries have been filled in.
TODOLIST_NEVER_INLINE inline void adopt_band(tree& empty, pool& blocks,
                                             std::size_t count) noexcept {
  block* last = empty.root = &blocks.take_leaf();
  std::size_t length = 1;
  for (; last->next != nullptr; last = last->next) ++length;
  leaves::set_last(empty, blocks.form, *last);
  empty.size = count;
  if (length > 1) bands(empty, blocks).build_above(length);
}

}  // namespace todolist::internal::blocked::leaves
