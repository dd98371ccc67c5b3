// The engine of packed_set and packed_map. engine_contract.h says what an engine offers.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/block_source.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/lists.h"
#include "todolist/internal/packed/plan.h"
#include "todolist/internal/packed/search.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::packed {

template <class Elements, class Compare, class Allocator>
class engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = slot_for<Elements>;
  struct place : packed::place {
    update prepared;
  };
  static constexpr bool adapts_to_access = false;

 private:
  using cached = cached_key<Elements, slot, Compare>;
  using lists_type = lists<slot, cached>;
  using arena_type = arena<slot, cached>;

 public:
  // A class of its own, since the elements may be incomplete until the first is made.
  struct parts {
    using source = block_source<Allocator, alignof(typename arena_type::unit)>;
  };

  struct cursor {
    typename arena_type::unit* memory = nullptr;
    offset node = head;

    static constexpr cursor nowhere() noexcept { return {nullptr, head + 1}; }

    auto& slot() const noexcept { return arena_type::at(memory, node).slot; }
    auto& element() const noexcept { return slot().element(); }
    bool at_begin() const noexcept {
      return memory == nullptr || arena_type::at(memory, node).previous == head;
    }
    bool at_end() const noexcept { return node == head; }
    void advance() noexcept { node = arena_type::at(memory, node)[0].next; }
    void retreat() noexcept { node = arena_type::at(memory, node).previous; }
    bool operator==(const cursor& other) const noexcept {
      return node == other.node && memory == other.memory;
    }
  };

  explicit engine(epsilon eps) noexcept : lists_(eps) {}

  epsilon get_epsilon() const noexcept { return lists_.get_epsilon(); }
  int height() const noexcept { return lists_.height(); }
  auto level(int i) const noexcept { return lists_.level(i); }
  std::size_t size() const noexcept { return lists_.size(); }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return lists_type::max_size(most_bytes(allocator));
  }

  cursor begin() const noexcept { return lists_.empty() ? end() : to(nodes().first()); }
  cursor end() const noexcept { return to(head); }
  cursor cursor_at(const place& at) const noexcept { return to(at.node); }

  template <class Query>
  cursor lower_bound(const Query& query) const {
    return lists_.empty() ? end() : to(link_to_bound(cached::prepared(query)).next);
  }

  template <class Query>
  cursor find(const Query& query) const {
    if (lists_.empty()) return end();
    const auto asked = cached::prepared(query);
    const auto& link = link_to_bound(asked);
    return link.next == head || asked.precedes(link.key) ? end() : to(link.next);
  }

  template <class Query>
  bool locate(const Query& query, place& at) const {
    return !lists_.empty() && packed::search(nodes(), height(), cached::prepared(query), at);
  }

  template <class Query>
  bool is_only_match(const Query& query, const place& at) const {
    const auto& link = nodes()[at.node][0];
    return link.next == head || query.precedes(link.key);
  }

  void locate(cursor position, place& at) const noexcept {
    packed::search_for_node(nodes(), height(), position.node, at);
  }

  needs needs_to_insert(place& at, const Allocator& allocator) const {
    at.prepared = lists_.prepare(lists_type::inserting(), most_bytes(allocator));
    return needs_of(at.prepared);
  }

  cursor insert(place& at, const slot& made, stock& spares) noexcept {
    lists_.splice(at.prepared, at, made, spares);
    return to(lists_.settle(at.prepared, at.node, spares));
  }

  needs needs_to_erase(place& at, const Allocator& allocator) const {
    at.prepared = lists_.prepare(lists_.erasing(at), most_bytes(allocator));
    return needs_of(at.prepared);
  }

  cursor erase(place& at, stock& spares) noexcept {
    lists_.unlink(at);
    lists_.raise(at);
    return to(lists_.settle(at.prepared, at.node, spares));
  }

  update plan_assignment(std::size_t n, const engine* model, const Allocator& allocator) const {
    return lists_.prepare_to_fill(n, lists_of(model), most_bytes(allocator));
  }
  static needs needs_of(const update& planned) noexcept { return lists_type::needs_of(planned); }

  void assign(const update& planned, std::span<const slot> sorted, const engine* model,
              stock& spares) noexcept {
    lists_.fill(planned, sorted, lists_of(model), spares);
  }

  void drain(Allocator& allocator) noexcept {
    cursor at = begin();
    lists_type old = std::exchange(lists_, lists_type(get_epsilon()));
    for (; !at.at_end(); at.advance()) at.slot().destroy(allocator);
    supply<typename parts::source> spares(allocator);
    old.release(spares);
  }

  void swap(engine& other) noexcept { std::swap(lists_, other.lists_); }

 private:
  template <class>
  friend struct internal::inspector;

  static std::size_t most_bytes(const Allocator& allocator) noexcept {
    return typename parts::source(allocator).most_bytes();
  }

  static const lists_type* lists_of(const engine* model) noexcept {
    return model != nullptr ? std::addressof(model->lists_) : nullptr;
  }

  template <class Query>
  const auto& link_to_bound(const Query& query) const {
    return packed::descend(nodes(), height(), query, [](int, offset) {});
  }

  const arena_type& nodes() const noexcept { return lists_.nodes(); }
  cursor to(offset node) const noexcept { return {nodes().memory(), node}; }

  lists_type lists_;
};

}  // namespace todolist::internal::packed
