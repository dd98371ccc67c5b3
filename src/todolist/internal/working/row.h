// One list of the tree, spread out as an array: how a rebuild reads L_i and makes the lists above.
//
// Both go a whole list at a time. A walk of the tree would need no array, but it would wait for
// each node in turn and mispredict at most of them. These loops have no branch but their own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/working/node.h"

namespace todolist::internal::working {

// A node and its stamp, as one word. The later of two stamps makes the greater word.
class stamped {
 public:
  stamped() noexcept = default;
  stamped(node_id node, std::uint32_t stamp) noexcept : bits_(std::uint64_t{stamp} << 32U | node) {}

  node_id node() const noexcept { return static_cast<node_id>(bits_); }
  bool older_than(stamped other) const noexcept { return bits_ < other.bits_; }

 private:
  std::uint64_t bits_;
};

struct row_entry {
  link gap;  // the tree of the keys between the entry before and this one
  stamped key;
};

// An entry for each key, and then one for the anchor, which closes the last gap.
template <class Node>
class row {
 public:
  // Starts as L_0. `longest` is the most keys that it will have, and `memory` has one entry more.
  row(node_array<Node> nodes, row_entry* memory, std::size_t longest) noexcept
      : nodes_(nodes), first_(memory), end_(memory), bytes_((longest + 1) * sizeof(row_entry)) {
    internal::unpoison(first_, bytes_);
    link at = nodes[anchor].right();
    for (; at.top() == 0; at = nodes[at.to()].right()) {
      *end_++ = {nodes[at.to()].left(), {at.to(), nodes[at.to()].stamp}};
    }
    *end_++ = {at, {anchor, (std::numeric_limits<std::uint32_t>::max)()}};
    internal::tally_work(size());
  }

  row(const row&) = delete;
  row& operator=(const row&) = delete;
  ~row() { internal::poison(first_, bytes_); }

  std::span<const row_entry> keys() const noexcept { return {first_, size()}; }
  std::size_t size() const noexcept { return static_cast<std::size_t>(end_ - first_) - 1; }

  // Turns L_(i-1) into L_i, which has `more` keys more. Works from the back, to do so in place.
  void descend(int i, std::size_t more) noexcept {
    if (more == 0) return;
    internal::tally_work(size());
    const node_array<Node> nodes = nodes_;
    const row_entry* from = end_;
    end_ += more;
    for (row_entry* to = end_; from != first_;) {
      const link gap = (--from)->gap;
      const stamped key = from->key;
      Node& middle = nodes[gap.to()];
      // A gap that does not split makes one entry, and the later stores to it prevail. The two
      // tests are one, but a compiler that saw that would make a branch of them.
      row_entry* const last = to - 1;
      to = last - (internal::pinned(gap.top()) == i ? 1 : 0);
      last->gap = middle.right();
      to->gap = link::pick(gap.reaches(i), middle.left(), gap);
      to->key = {gap.to(), middle.stamp};
      last->key = key;
    }
  }

  // Turns L_i into a new L_(i-1), and returns how many keys stay behind. A key is taken if it has
  // the stamp `recent` or a later one, or if the key before it stayed.
  std::size_t ascend(int i, std::uint32_t recent) noexcept {
    const node_array<Node> nodes = nodes_;
    const stamped oldest_recent(anchor, recent);
    const row_entry* const end = end_;
    row_entry* to = first_;
    for (const row_entry* from = first_; from != end; ++to) {
      const link gap = from->gap;
      const stamped key = from->key;
      const bool stays = key.older_than(oldest_recent);
      from = internal::pinned(internal::pick(stays, from + 2, from + 1));
      const stamped taken = from[-1].key;
      // A node that is taken gets other links in the list where it does stay.
      Node& node = nodes[key.node()];
      node.right() = from[-1].gap;
      node.bound = taken.node();
      node.left() = gap;
      to->key = taken;
      to->gap = link::pick(taken.node() != key.node(), link(key.node(), i), gap);
    }
    end_ = to;
    internal::tally_work(size());
    return static_cast<std::size_t>(end - to);
  }

  // Makes the row L_0 of the tree.
  void plant() noexcept {
    node_id before = anchor;
    for (const row_entry& entry : keys()) {
      nodes_[before].right() = link(entry.key.node(), 0);
      nodes_[entry.key.node()].left() = entry.gap;
      nodes_[entry.key.node()].bound = anchor;
      before = entry.key.node();
    }
    nodes_[before].right() = end_[-1].gap;
  }

 private:
  node_array<Node> nodes_;
  row_entry* first_;
  row_entry* end_;
  std::size_t bytes_;
};

}  // namespace todolist::internal::working
