// The engine of packed_working_set and packed_working_map. engine_kinds.h says what an engine
// offers, and node.h how this one holds its lists.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/working/next_block.h"
#include "todolist/internal/working/node.h"
#include "todolist/internal/working/search.h"
#include "todolist/internal/working/store.h"
#include "todolist/internal/working/tree.h"

namespace todolist::internal::working {

template <class Elements, class Compare, class Allocator>
class engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = slot_for<Elements>;
  using place = working::place;
  static constexpr bool adapts_to_access = true;

 private:
  using cached = cached_key<Elements, slot, Compare>;
  using tree_type = tree<slot, cached>;
  using node_type = typename tree_type::node_type;
  using store_type = typename tree_type::store_type;

 public:
  struct cursor {
    node_array<node_type> nodes;
    node_id node = anchor;

    auto& slot() const noexcept { return nodes[node].slot; }
    auto& element() const noexcept { return slot().element(); }
    bool at_begin() const noexcept {
      return nodes.data() == nullptr || nodes[node].previous == anchor;
    }
    bool at_end() const noexcept { return node == anchor; }
    void advance() noexcept { node = nodes[node].next; }
    void retreat() noexcept { node = nodes[node].previous; }
    bool operator==(const cursor& other) const noexcept { return node == other.node; }
  };

  explicit engine(epsilon eps) noexcept : tree_(eps) {}

  epsilon get_epsilon() const noexcept { return tree_.get_epsilon(); }
  int height() const noexcept { return tree_.height(); }
  std::size_t size() const noexcept { return tree_.size(); }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return store_type::max_size(allocator);
  }

  auto level(int i) const noexcept {
    using walker = list_walker<node_type>;
    return level_range<typename Elements::key_type, walker>(
        empty() ? walker{} : walker::after(tree_.nodes(), anchor, i));
  }

  cursor begin() const noexcept { return empty() ? end() : to(tree_.memory().first()); }
  cursor end() const noexcept { return to(anchor); }
  cursor cursor_at(const place& at) const noexcept { return to(at.node); }

  template <class Query>
  cursor lower_bound(const Query& query) const {
    return empty() ? end() : to(working::first_not_passed(tree_.nodes(), cached::prepared(query)));
  }

  template <class Query>
  cursor find(const Query& query) const {
    place at;
    return locate(query, at) ? cursor_at(at) : end();
  }

  template <class Query>
  bool locate(const Query& query, place& at) const {
    at.node = anchor;
    return !empty() && working::search(tree_.nodes(), cached::prepared(query), at);
  }

  // A search stops at the first match that it meets, which need not be the first in order.
  template <class Query>
  bool is_only_match(const Query& query, const place& at) const {
    const auto nodes = tree_.nodes();
    const node_type& match = nodes[at.node];
    return (match.next == anchor || query.precedes(nodes[match.next].key)) &&
           (match.previous == anchor || query.passes(nodes[match.previous].key));
  }

  void locate(cursor position, place& at) const noexcept {
    working::search_for_node(tree_.nodes(), position.node, at);
  }

  cursor access(const place& at, const Allocator& /*allocator*/) noexcept {
    tree_.access(at);
    tree_.settle_top();
    return to(at.node);
  }

  template <class MakeSlot>
  cursor insert(place& at, const Allocator& allocator, const MakeSlot& make_slot) {
    new_block block = prepare_for(size() + 1, allocator);
    const slot made = make_slot();
    if (empty()) tree_.start(block.take(get_epsilon()), at);
    return settle(block, tree_.insert(at, made), allocator);
  }

  cursor erase(const place& at, const Allocator& allocator) {
    if (size() == 1) {
      tree_.release(allocator);
      next_.release(allocator);
      return end();
    }
    new_block block = prepare_for(size() - 1, allocator);
    return settle(block, tree_.erase(at), allocator);
  }

  void assign(std::span<const slot> sorted, const Allocator& allocator) {
    if (sorted.empty()) return;
    tree_.assign(block_for(sorted.size(), 0, allocator).take(get_epsilon()), sorted);
  }

  void assign_like(const engine& other, std::span<const slot> sorted, const Allocator& allocator) {
    if (other.empty()) return tree_.assign_height(other.tree_);
    new_block block = block_for(sorted.size(), other.height(), allocator);
    tree_.assign_like(other.tree_, block.take(get_epsilon()), sorted);
  }

  void drain(Allocator& allocator) noexcept {
    cursor at = begin();
    const std::size_t length = detach(allocator);
    for (; !at.at_end(); at.advance()) at.slot().destroy(allocator);
    if (length == 0) return;
    internal::unpoison(at.nodes.data(), length * sizeof(node_type));
    internal::deallocate(allocator, at.nodes.data(), length);
  }

  void swap(engine& other) noexcept {
    std::swap(tree_, other.tree_);
    std::swap(next_, other.next_);
  }

 private:
  template <class>
  friend struct internal::inspector;

  // Starts afresh, and returns the length of the block that it gave up. A copy of the old tree
  // would be simpler, but too large for the stack of a deeply nested destructor.
  TODOLIST_NEVER_INLINE std::size_t detach(const Allocator& allocator) noexcept {
    const std::size_t length = empty() ? 0 : store_type::length(tree_.memory().size());
    tree_ = tree_type(get_epsilon());
    next_.release(allocator);
    return length;
  }

  // Memory that an update gets before it changes anything.
  struct new_block {
    extent size;
    allocation<node_type, Allocator> memory;

    store_type take(epsilon eps) noexcept { return {memory.release(), size, eps}; }
  };

  new_block block_for(std::size_t n, int h, const Allocator& allocator) const {
    const extent size = store_type::extent_for(n, get_epsilon(), h, allocator);
    return {size, {allocator, store_type::length(size)}};
  }

  // The block for an update that leaves n keys, or none if one is at hand.
  new_block prepare_for(std::size_t n, const Allocator& allocator) {
    if (tree_.memory().suits(n)) {
      next_.approach(tree_.memory(), n, get_epsilon(), allocator);
    } else if (!next_.exists()) {
      return block_for(n, height(), allocator);
    }
    return {{}, {allocator, 0}};
  }

  // Finishes a change of size. Returns where `tracked` is afterwards.
  cursor settle(new_block& block, node_id tracked, const Allocator& allocator) noexcept {
    if (!tree_.memory().suits(size())) {
      const epsilon eps = get_epsilon();
      tracked =
          tree_.move_to(next_.exists() ? next_.take(eps) : block.take(eps), tracked, allocator);
    }
    tree_.settle();
    return to(tracked);
  }

  bool empty() const noexcept { return tree_.nodes().data() == nullptr; }
  cursor to(node_id node) const noexcept { return {tree_.nodes(), node}; }

  tree_type tree_;
  next_block<node_type> next_;
};

}  // namespace todolist::internal::working
