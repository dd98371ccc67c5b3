// The engine of packed_working_set and packed_working_map. engine_contract.h says what an engine
// offers, and node.h how this one holds its lists.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/block_source.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/supply.h"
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
  struct place : working::place {
    extent reserved;  // the block that has been got for the update, if any
  };
  static constexpr bool adapts_to_access = true;

 private:
  using cached = cached_key<Elements, slot, Compare>;
  using tree_type = tree<slot, cached>;
  using node_type = typename tree_type::node_type;
  using store_type = typename tree_type::store_type;

 public:
  // A class of its own, since the elements may be incomplete until the first is made.
  struct parts {
    using source = block_source<Allocator, alignof(node_type)>;
  };

  struct cursor {
    node_array<node_type> nodes;
    node_id node = anchor;

    static constexpr cursor nowhere() noexcept { return {{}, anchor + 1}; }

    auto& slot() const noexcept { return nodes[node].slot; }
    auto& element() const noexcept { return slot().element(); }
    bool at_begin() const noexcept {
      return nodes.data() == nullptr || nodes[node].previous == anchor;
    }
    bool at_end() const noexcept { return node == anchor; }
    void advance() noexcept { node = nodes[node].next; }
    void retreat() noexcept { node = nodes[node].previous; }
    bool operator==(const cursor& other) const noexcept {
      return node == other.node && nodes == other.nodes;
    }
  };

  explicit engine(epsilon eps) noexcept : tree_(eps) {}

  epsilon get_epsilon() const noexcept { return tree_.get_epsilon(); }
  int height() const noexcept { return tree_.height(); }
  std::size_t size() const noexcept { return tree_.size(); }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return store_type::max_size(typename parts::source(allocator).most_bytes());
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

  cursor access(const place& at) noexcept {
    tree_.access(at);
    tree_.settle_top();
    return to(at.node);
  }

  needs needs_to_insert(place& at, const Allocator& allocator) const {
    return needs_of(at.reserved = block_for(size() + 1, allocator));
  }

  cursor insert(place& at, const slot& made, stock& spares) noexcept {
    if (empty()) {
      tree_.start(store_type::from(spares, at.reserved, get_epsilon()), at);
      at.reserved = {};
    }
    return settle(at.reserved, tree_.insert(at, made), spares);
  }

  needs needs_to_erase(place& at, const Allocator& allocator) const {
    return needs_of(at.reserved = size() > 1 ? block_for(size() - 1, allocator) : extent());
  }

  cursor erase(const place& at, stock& spares) noexcept {
    if (size() > 1) return settle(at.reserved, tree_.erase(at), spares);
    tree_.release(spares);
    next_.release(spares);
    return end();
  }

  extent plan_assignment(std::size_t n, const engine* model, const Allocator& allocator) const {
    const int h = model != nullptr ? model->height() : 0;
    return n == 0 ? extent() : extent_for(n, h, allocator);
  }
  static needs needs_of(extent block) noexcept {
    return block.keys == 0 ? needs{} : needs{need{store_type::bytes(block), 1}};
  }

  void assign(extent planned, std::span<const slot> sorted, const engine* model,
              stock& spares) noexcept {
    if (model != nullptr) tree_.assign_height(model->tree_);
    if (sorted.empty()) return;
    const store_type block = store_type::from(spares, planned, get_epsilon());
    if (model == nullptr) return tree_.assign(block, sorted);
    tree_.assign_like(model->tree_, block, sorted);
  }

  void drain(Allocator& allocator) noexcept {
    cursor at = begin();
    const std::size_t bytes = detach(allocator);
    for (; !at.at_end(); at.advance()) at.slot().destroy(allocator);
    if (bytes > 0) typename parts::source(allocator).deallocate(at.nodes.data(), bytes);
  }

  void swap(engine& other) noexcept {
    std::swap(tree_, other.tree_);
    std::swap(next_, other.next_);
  }

 private:
  template <class>
  friend struct internal::inspector;

  extent extent_for(std::size_t n, int h, const Allocator& allocator) const {
    return store_type::extent_for(n, get_epsilon(), h, typename parts::source(allocator));
  }

  // Starts afresh, and returns the length of the block that it gave up. A copy of the old tree
  // would be simpler, but too large for the stack of a deeply nested destructor.
  TODOLIST_NEVER_INLINE std::size_t detach(const Allocator& allocator) noexcept {
    supply<typename parts::source> spares(allocator);
    const std::size_t bytes = empty() ? 0 : store_type::bytes(tree_.memory().size());
    tree_ = tree_type(get_epsilon());
    next_.release(spares);
    return bytes;
  }

  // The block to get for an update that leaves n keys: the one that they move to, now or soon.
  extent block_for(std::size_t n, const Allocator& allocator) const {
    if (!tree_.memory().suits(n)) {
      if (next_.exists()) return {};
      return extent_for(n, height(), allocator);
    }
    const std::size_t due = next_.keys_due(tree_.memory(), n);
    if (due == 0 || due > max_size(allocator)) return {};
    return extent_for(due, 0, allocator);
  }

  // Finishes a change of size. Returns where `tracked` is afterwards.
  cursor settle(extent reserved, node_id tracked, stock& spares) noexcept {
    if (tree_.memory().suits(size())) {
      next_.approach(tree_.memory(), size(), reserved, spares);
    } else {
      const epsilon eps = get_epsilon();
      tracked =
          tree_.move_to(next_.exists() ? next_.take(eps) : store_type::from(spares, reserved, eps),
                        tracked, spares);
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
