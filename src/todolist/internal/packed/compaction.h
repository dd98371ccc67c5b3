// Compaction: the nodes are parked in a buffer without their links, and laid out again in key
// order.
//
// This is where an update spends most, and heights are hard to predict. So neither loop has a
// branch that depends on the height of a short node.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <utility>

#include "todolist/internal/choice.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/plan.h"

namespace todolist::internal::packed {

// A node that is waiting for its place in an arena. The links follow from the heights.
template <class Slot, class CachedKey>
struct parked_node {
  Slot slot;
  CachedKey key;
  int height;
};

// Parks every node, with the height that it has after a rebuild from the given rank. Returns where
// `tracked` is parked, or null if it is the head.
template <class Slot, class CachedKey>
const parked_node<Slot, CachedKey>* park(const arena<Slot, CachedKey> nodes, int rank,
                                         offset tracked,
                                         parked_node<Slot, CachedKey>* to) noexcept {
  const parked_node<Slot, CachedKey>* parked_tracked = nullptr;
  std::size_t position = 1;  // of the next key in the list of that rank
  for (auto from = nodes[head][0]; from.next != head; from = nodes[from.next][0]) {
    const auto& node = nodes[from.next];
    const choice rebuilt(node.height > rank);
    if (from.next == tracked) parked_tracked = to;
    ::new (static_cast<void*>(to++)) parked_node<Slot, CachedKey>{
        node.slot, from.key, rebuilt.pick<int>(rank + 1 + rise(position), node.height)};
    position += static_cast<std::size_t>(rebuilt.count());
  }
  return parked_tracked;
}

// Fills an arena that has only its head. Returns the offset of `tracked`, or the head for null.
template <class Slot, class CachedKey>
offset lay_out(arena<Slot, CachedKey>& filled, std::span<const parked_node<Slot, CachedKey>> parked,
               const parked_node<Slot, CachedKey>* tracked) noexcept {
  using link = typename arena<Slot, CachedKey>::link;
  arena<Slot, CachedKey> nodes = filled;  // a copy can stay in registers
  const int lists = nodes[head].height;
  offset* const sizes = nodes.sizes();  // at first, how many nodes end in each list
  link* last[most_lists];               // by rank, the link that the next node goes into
  for (int rank = 0; rank < lists; ++rank) {
    sizes[rank] = 0;
    last[rank] = &nodes[head][rank];
  }
  offset previous = head;
  offset tracked_now = head;
  for (const auto& waiting : parked) {
    const int height = waiting.height;
    const offset added = nodes.add(waiting.slot, height);
    auto& node = nodes[added];
    node.previous = std::exchange(previous, added);
    if (std::addressof(waiting) == tracked) [[unlikely]]
      tracked_now = internal::pinned(added);
    ++sizes[height - 1];
    const link to{waiting.key, added};
    *std::exchange(last[0], &node[0]) = to;
    // A link to a node that is not in that list is overwritten by the next.
    const auto offer = [&](int rank) {
      *last[rank] = to;
      last[rank] = internal::pick(internal::pinned(height - rank) > 0, &node[rank], last[rank]);
    };
    if (height <= short_height && lists >= short_height) [[likely]] {
      offer(1);
      offer(2);
      offer(3);
    } else {
      for (int rank = 1; rank < height; ++rank) *std::exchange(last[rank], &node[rank]) = to;
    }
  }
  nodes[head].previous = previous;
  for (int rank = lists - 1; rank >= 0; --rank) {
    *last[rank] = {CachedKey::padding(), head};
    if (rank > 0) sizes[rank - 1] += sizes[rank];
  }
  filled = nodes;
  return tracked_now;
}

}  // namespace todolist::internal::packed
