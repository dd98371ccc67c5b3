// The lists of a working-todolist, and the ways they change. Nothing here allocates or compares.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/supply.h"
#include "todolist/internal/thresholds.h"
#include "todolist/internal/working/node.h"
#include "todolist/internal/working/row.h"
#include "todolist/internal/working/search.h"
#include "todolist/internal/working/store.h"

namespace todolist::internal::working {

template <class Slot, class CachedKey>
class tree {
 public:
  using node_type = node<Slot, CachedKey>;
  using store_type = store<node_type>;

  explicit tree(epsilon eps) noexcept : eps_(eps) {}

  node_array<node_type> nodes() const noexcept { return store_.nodes(); }
  const store_type& memory() const noexcept { return store_; }
  epsilon get_epsilon() const noexcept { return eps_; }
  int height() const noexcept { return h_; }
  std::size_t size() const noexcept { return store_.queue().size(); }

  // Frees the block. The height stays, as it does when the last key is erased.
  void release(stock& spares) noexcept { store_.release(spares); }

  // Gives an empty tree a block, and makes `at` its one place.
  void start(const store_type& block, place& at) noexcept {
    store_ = block;
    trail(at).stop_at(link::none(), anchor);
  }

  // Puts the node of `at` into every list, and first in Q.
  void access(const place& at) noexcept {
    store_.queue().remove(nodes()[at.node].stamp);
    store_.queue().push(nodes(), at.node);
    raise(at);
  }

  // The same for a new key.
  node_id insert(const place& at, const Slot& slot) noexcept {
    const node_id added = add_before(at.node, slot);
    store_.queue().push(nodes(), added);
    split(at, added);
    return added;
  }

  // Takes the node of `at` out, and puts its successor into every list. Returns the successor.
  node_id erase(const place& at) noexcept {
    raise(at);
    const node_array<node_type> all = nodes();
    node_type& erased = all[at.node];
    const node_id successor = erased.next;
    if (successor == anchor) {
      all[at.before].right() = erased.left();
      --store_.lists()[0].tops;
    } else {
      link* to = &erased.right();
      while (to->to() != successor) to = &all[to->to()].left();
      --store_.lists()[to->top()].tops;
      *to = all[successor].right();
      all[successor].left() = erased.left();
      all[successor].right() = erased.right();
      all[successor].bound = anchor;
      all[at.before].right() = link(successor, 0);
    }
    for (link to = erased.left(); !to.empty(); to = all[to.to()].right()) {
      all[to.to()].bound = successor;
    }
    all[erased.previous].next = successor;
    all[successor].previous = erased.previous;
    store_.queue().remove(erased.stamp);
    store_.remove(at.node);
    return successor;
  }

  // Rules 1 and 3, after a change of size.
  void settle() noexcept {
    const std::size_t n = size();
    const list_record* const lists = store_.lists();
    if (n > lists[h_].cap) {
      change_height(internal::least_height(eps_, n), rebuild_cause::too_short);
    } else if (h_ >= 2 && n <= lists[h_ - 2].cap) {
      change_height(internal::least_height(eps_, n) + 1, rebuild_cause::too_tall);
    } else {
      settle_top();
    }
  }

  // Rule 3.
  void settle_top() noexcept {
    const list_record* const lists = store_.lists();
    std::size_t length = lists[0].tops;
    if (length <= lists[0].room) return;
    int start = 0;
    while (length > lists[start].room) length += lists[++start].tops;
    internal::tally_rebuild(rebuild_cause::top_too_long, start);
    rebuild(start, length, start);
  }

  // Fills an empty tree as if by rebuild(H(n)), with Q as if the keys had been inserted in order.
  void assign(const store_type& block, std::span<const Slot> elements) noexcept {
    store_ = block;
    node_id last = anchor;
    for (const Slot& slot : elements) {
      const node_id added = add_before(anchor, slot);
      store_.queue().push(nodes(), added);
      nodes()[std::exchange(last, added)].right() = link(added, 0);
    }
    h_ = internal::least_height(eps_, size());
    rebuild(0, size(), h_);
  }

  // Takes on the lists and Q of `other`, whose height it has, with `elements` in place of its own.
  void assign_like(const tree& other, const store_type& block,
                   std::span<const Slot> elements) noexcept {
    copy(other.store_, block, anchor);
    node_type* node = nodes().data();
    for (const Slot& slot : elements) {
      (++node)->slot = slot;
      node->key = CachedKey::of(slot);
    }
  }

  void assign_height(const tree& other) noexcept { h_ = other.h_; }

  // Returns the new id of `tracked`.
  node_id move_to(const store_type& block, node_id tracked, stock& spares) noexcept {
    store_type old = store_;
    tracked = copy(old, block, tracked);
    old.release(spares);
    return tracked;
  }

 private:
  template <class>
  friend struct internal::inspector;

  // Enters a copy of `node` in the ring of keys.
  node_id enrol(node_id successor, const node_type& node) noexcept {
    const node_id added = store_.add(node);
    const node_array<node_type> all = nodes();
    all[added].next = successor;
    all[added].previous = std::exchange(all[successor].previous, added);
    all[all[added].previous].next = added;
    return added;
  }

  node_id add_before(node_id successor, const Slot& slot) noexcept {
    return enrol(
        successor,
        {{link::none(), link::none()}, CachedKey::of(slot), 0, anchor, anchor, anchor, slot});
  }

  // Takes on `block`, and copies the nodes of `source` into it in key order, and then Q. Returns
  // the new id of `tracked`.
  node_id copy(const store_type& source, const store_type& block, node_id tracked) noexcept {
    store_ = block;
    const node_array<node_type> old = source.nodes();
    const node_array<node_type> all = nodes();
    // The idle row has room for four ids a key, and `source` has fewer nodes than that.
    const std::span ids(reinterpret_cast<node_id*>(store_.row_memory()), source.size().keys + 1);
    const auto new_id = [&](node_id id) -> node_id& { return ids[id / old.stride]; };
    internal::unpoison(ids.data(), ids.size_bytes());
    new_id(anchor) = anchor;
    for (node_id id = old[anchor].next; id != anchor; id = old[id].next) {
      new_id(id) = enrol(anchor, old[id]);
    }
    all[anchor].right() = old[anchor].right();
    for (node_type& node : std::span(all.data(), source.queue().size() + 1)) {
      for (link& child : node.child) child = link(new_id(child.to()), child.top());
      node.bound = new_id(node.bound);
    }
    for (const node_id entry : source.queue().entries()) {
      if (entry != anchor) store_.queue().push(all, new_id(entry));
    }
    for (int i = 0; i <= h_; ++i) store_.lists()[i].tops = source.lists()[i].tops;
    internal::tally_work(size());
    tracked = new_id(tracked);
    internal::poison(ids.data(), ids.size_bytes());
    return tracked;
  }

  void raise(const place& at) noexcept {
    --store_.lists()[at.path[at.depth].top()].tops;
    split(at, at.node);
  }

  // Puts `middle`, which is at the end of the path, into L_0. That splits every gap on the path:
  // the nodes where it turned right go to the left of `middle`, and the others to the right.
  void split(const place& at, node_id middle) noexcept {
    const node_array<node_type> all = nodes();
    node_type& raised = all[middle];
    const link below[2] = {raised.right(), raised.left()};
    link* open[2] = {&raised.right(), &raised.left()};  // where the next of each kind goes
    for (std::ptrdiff_t step = 0, depth = at.depth; step < depth; ++step) {
      const link to = at.path[step];
      const bool turns_right = at.turns_right[step];
      node_type& node = all[to.to()];
      *std::exchange(open[turns_right], &node.child[turns_right]) = to;
      node.bound = internal::pick(turns_right, middle, node.bound);
    }
    *open[0] = below[0];
    *open[1] = below[1];
    raised.bound = anchor;
    all[at.before].right() = link(middle, 0);
    ++store_.lists()[0].tops;
  }

  void change_height(int h, rebuild_cause cause) noexcept {
    internal::tally_rebuild(cause, h);
    rebuild(std::exchange(h_, h), size(), h);
  }

  // Reads L_from, which has `length` keys, makes it L_i, and does rebuild(i).
  TODOLIST_NEVER_INLINE void rebuild(int from, std::size_t length, int i) noexcept {
    list_record* const lists = store_.lists();
    recency& queue = store_.queue();
    if (i > 0) queue.squeeze(nodes(), lists[i - 1].cap);
    row<node_type> list(nodes(), store_.row_memory(), length);
    for (int j = 1; j <= from; ++j) list.descend(j, std::exchange(lists[j].tops, 0));
    for (int j = i; j > 0; --j) {
      const std::size_t stayed = list.ascend(j, queue.oldest_stamp(lists[j - 1].cap));
      lists[j].tops = static_cast<std::uint32_t>(stayed);
    }
    list.plant();
    lists[0].tops = static_cast<std::uint32_t>(list.size());
  }

  store_type store_;
  epsilon eps_;
  int h_ = 0;
};

}  // namespace todolist::internal::working
