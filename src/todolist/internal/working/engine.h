// The engine of packed_working_set and packed_working_map. container_core.h says what an engine
// offers.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/lists.h"
#include "todolist/internal/packed/search.h"
#include "todolist/internal/thresholds.h"
#include "todolist/internal/working/recency.h"

namespace todolist::internal::packed {

struct working_rules {
  static constexpr bool limits_space = false;
  static std::size_t allowed(const threshold& list) noexcept { return list.room(); }
  static std::size_t recent(const threshold& list) noexcept { return list.cap(); }
  // Accesses use spare space too: after a compaction, every hot key grows a tall node again.
  static std::size_t spare(std::size_t units) noexcept { return units * 3 / 2; }
  static void moved(const auto& slot, offset to) noexcept { slot.hook().node = to; }
};

template <class Elements, class Compare, class Allocator>
class working_engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = boxed_slot<typename Elements::value_type, hook>;
  using place = packed::place;
  static constexpr bool adapts_to_access = true;

  struct cursor {
    hook* at = nullptr;

    auto slot() const noexcept { return working_engine::slot::of(*at); }
    auto& element() const noexcept { return slot().element(); }
    bool at_begin() const noexcept { return at == nullptr || at->by_key.previous->node == head; }
    bool at_end() const noexcept { return at == nullptr || at->node == head; }
    void advance() noexcept { at = at->by_key.next; }
    void retreat() noexcept { at = at->by_key.previous; }
    bool operator==(const cursor&) const noexcept = default;
  };

  explicit working_engine(epsilon eps) noexcept : lists_(eps) {}
  working_engine(const working_engine&) = delete;
  working_engine& operator=(const working_engine&) = delete;
  ~working_engine() = default;

  epsilon get_epsilon() const noexcept { return lists_.get_epsilon(); }
  int height() const noexcept { return lists_.height(); }
  auto level(int i) const noexcept { return lists_.level(i); }
  std::size_t size() const noexcept { return lists_.size(); }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return lists_type::max_size(allocator);
  }

  cursor begin() const noexcept { return {anchor_.by_key.next}; }
  cursor end() const noexcept { return {&anchor_}; }
  cursor cursor_at(const place& at) const noexcept { return {&hook_of(at.node)}; }

  template <class Query>
  cursor lower_bound(const Query& query) const {
    if (lists_.empty()) return end();
    return {&hook_of(descend(lists_.nodes(), height(), query, [](int, offset) {}).next)};
  }

  template <class Query>
  cursor find(const Query& query) const {
    place at;
    return locate(query, at) ? cursor_at(at) : end();
  }

  template <class Query>
  bool locate(const Query& query, place& at) const {
    at.node = head;
    return !lists_.empty() && search_until_hit(lists_.nodes(), height(), query, at);
  }

  void locate(cursor position, place& at) const noexcept {
    search_for_node(lists_.nodes(), height(), position.at->node, at);
  }

  cursor access(place& at, const Allocator& allocator) {
    auto update = lists_.prepare(lists_.raising(at), allocator);
    hook& accessed = hook_of(at.node);
    recency_ring::remove(accessed);
    make_most_recent(accessed);
    lists_.raise(at);
    settle(update);
    return {&accessed};
  }

  template <class MakeSlot>
  cursor insert(place& at, const Allocator& allocator, MakeSlot make_slot) {
    auto update = lists_.prepare(lists_type::inserting(), allocator);
    const slot made = make_slot();
    enrol(made.hook(), hook_of(at.node));
    lists_.splice(update, at, made);
    settle(update);
    return {&made.hook()};
  }

  cursor erase(place& at, const Allocator& allocator) {
    auto update = lists_.prepare(lists_.erasing(at), allocator);
    const hook& erased = hook_of(at.node);
    key_ring::remove(erased);
    recency_ring::remove(erased);
    lists_.unlink(at);
    lists_.raise(at);
    settle(update);
    return {erased.by_key.next};
  }

  // Q is left as if the keys had been inserted in order.
  void assign(std::span<const slot> slots, const Allocator& allocator) {
    if (slots.empty()) return;
    auto update = lists_.prepare_to_assign(slots.size(), allocator);
    for (const slot& added : slots) enrol(added.hook(), anchor_);
    recent_or_second rise(anchor_, get_epsilon(), update.settling.start);
    lists_.assign(update, slots, rise);
  }

  void assign_like(const working_engine& other, std::span<const slot> slots,
                   const Allocator& allocator) {
    lists_.assign_like(other.lists_, slots, allocator);
    for (const slot& added : slots) enrol(added.hook(), anchor_);
    // A copy has the offset of its original, so replaying the other's Q from the back gives ours.
    for (const hook* original = other.anchor_.by_recency.previous; original != &other.anchor_;
         original = original->by_recency.previous) {
      hook& copy = hook_of(original->node);
      recency_ring::remove(copy);
      make_most_recent(copy);
    }
  }

  void clear(const Allocator& allocator) noexcept { lists_.release(allocator); }

  void swap(working_engine& other) noexcept {
    if (this == &other) return;
    std::swap(lists_, other.lists_);
    hook parked{};
    move_anchor(anchor_, parked);
    move_anchor(other.anchor_, anchor_);
    move_anchor(parked, other.anchor_);
  }

 private:
  template <class>
  friend struct internal::inspector;

  using lists_type = lists<slot, cached_key<Elements, slot, Compare>, working_rules, Allocator>;

  static void move_anchor(const hook& from, hook& to) noexcept {
    key_ring::move_anchor(from, to);
    recency_ring::move_anchor(from, to);
  }

  hook& hook_of(offset node) const noexcept {
    return node == head ? anchor_ : lists_.nodes()[node].slot.hook();
  }

  void make_most_recent(hook& accessed) noexcept {
    recency_ring::insert_before(*anchor_.by_recency.next, accessed);
  }

  void enrol(hook& added, hook& successor) noexcept {
    added.label = 0;
    key_ring::insert_before(successor, added);
    make_most_recent(added);
  }

  void settle(typename lists_type::update& update) noexcept {
    recent_or_second rise(anchor_, get_epsilon(), update.settling.start);
    lists_.settle(update, head, rise);
  }

  lists_type lists_;
  // Mutable since the end cursor of a const engine points to it. Nothing const changes it.
  mutable hook anchor_{{&anchor_, &anchor_}, {&anchor_, &anchor_}, head, 0};
};

}  // namespace todolist::internal::packed
