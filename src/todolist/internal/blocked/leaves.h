// What happens when a leaf has too many entries or too few, and how leaves are made in bulk. Like
// bands.h, this knows no type of element. Source is an allocator of units: see pool.h.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal::blocked::leaves {

// The capacity of a lone leaf: it starts at the least for its layout, and then grows as any root.
constexpr int capacity_for(const layout& form, std::size_t count) noexcept {
  if (count <= static_cast<std::size_t>(form.least_capacity)) return form.least_capacity;
  return form.root_capacity(count);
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

// Rebalances `left` and the leaf after it. Returns where the entry `at`, which is in one, goes.
inline position rebalance(bands& above, block& left, position at) noexcept {
  block& right = *left.next;
  const std::ptrdiff_t rank = at.leaf == &left ? at.index : left.count + at.index;
  const int kept = above.rebalance(left, right);
  return rank < kept ? position{&left, rank} : position{&right, rank - kept};
}

// An element that is yet to be made, and entries::put for its shape.
struct arrival {
  element_maker& make;
  void (*put)(tree&, position, head, void* element) noexcept;
  head new_head = unknown_head;
};

TODOLIST_NEVER_INLINE inline position overflow(tree& changed, pool& blocks, position at,
                                               const arrival& coming) {
  bands above(changed, blocks);
  block& full = *at.leaf;
  if (const bool leftwards = leaves::has_room(blocks.form, full.previous);
      leftwards || leaves::has_room(blocks.form, full.next)) {
    coming.put(changed, at, coming.new_head, coming.make());
    return leaves::rebalance(above, leftwards ? *full.previous : full, at);
  }
  blocks.spare_leaves = &blocks.make_leaf(blocks.form.width());
  above.reserve_to_split(full);
  coming.put(changed, at, coming.new_head, coming.make());
  block& left = blocks.take_leaf();
  above.split(left, full);
  above.settle();
  return at.index < left.count ? position{&left, at.index} : position{&full, at.index - left.count};
}

// Inserts into a larger leaf that replaces the only one, if there is one.
template <class Source>
TODOLIST_ALWAYS_INLINE position outgrow(tree& changed, const Source& source, const layout& form,
                                        position at, arrival coming) {
  const int capacity = leaves::capacity_for(form, changed.size + 1);
  using unit = typename Source::value_type;
  allocation<unit, Source> memory(source, form.bytes(0, capacity) / sizeof(unit));
  void* const element = coming.make();
  block& larger = form.start_leaf(memory.release(), capacity);
  if (at.leaf != nullptr) {
    form.leaves.resize(larger, at.leaf->count);
    form.leaves.copy(*at.leaf, 0, larger.count, larger, 0);
    if (form.is_hooked) hooked_leaf::of(&larger).adopt(0, larger.count);
    blocked::release(source, form, *at.leaf);
  }
  changed.root = at.leaf = &larger;
  leaves::set_last(changed, form, larger);
  coming.put(changed, at, coming.new_head, element);
  return at;
}

// For a leaf that has no room, or for none. It allocates all that it needs before it makes the
// element.
template <class Source>
TODOLIST_NEVER_INLINE position insert_into_full(tree& changed, Source source, const layout& form,
                                                position at, const arrival& coming) {
  if (at.leaf == nullptr || at.leaf->count == at.leaf->capacity) {
    return leaves::outgrow(changed, source, form, at, coming);
  }
  pool_of<Source> blocks(form, source);
  return leaves::overflow(changed, blocks, at, coming);
}

// For a leaf that has lost entries at `at`. Returns the position of the entry that followed them.
template <class Source>
TODOLIST_NEVER_INLINE position mend(tree& changed, Source source, const layout& form,
                                    position at) noexcept {
  block& leaf = *at.leaf;
  if (changed.size == 0) {
    blocked::release(source, form, *changed.detach());
    return {};
  }
  pool_of<Source> blocks(form, source);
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

// Leaves that are in no tree yet. The first is the pool's spare leaf.
struct new_band {
  block* last = nullptr;
  std::size_t length = 0;
};

// Makes the fewest leaves that hold `count` entries, as the pool's spare leaves, and reserves the
// branches above them. If `model` is a position, their entries are copies of those from there on.
TODOLIST_NEVER_INLINE inline new_band make_band(tree& empty, pool& blocks, std::size_t count,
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
      model.leave_finished_leaf(form.bytes(0, form.width()));
    }
  }
  if (length > 1) bands(empty, blocks).reserve_above(length);
  return {last, length};
}

// Makes a tree of that band, once its entries have been filled in.
TODOLIST_NEVER_INLINE inline void adopt_band(tree& empty, pool& blocks, new_band made,
                                             std::size_t count) noexcept {
  empty.root = &blocks.take_leaf();
  leaves::set_last(empty, blocks.form, *made.last);
  empty.size = count;
  if (made.length > 1) bands(empty, blocks).build_above(made.length);
}

}  // namespace todolist::internal::blocked::leaves
