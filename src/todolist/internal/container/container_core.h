// An engine together with the comparator, the allocator and the elements: who owns what through
// construction, copies, moves, swaps and destruction.
//
// What is done to a core has a file for each job: finding.h, adding.h, placing.h, merging.h,
// filling.h, overwriting.h and leaving.h. container.h dresses those in the standard's many
// overloads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/epoch.h"
#include "todolist/internal/container/filling.h"
#include "todolist/internal/container/iterator.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/marks.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/container/overwriting.h"
#include "todolist/internal/container/rank_marks.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/revision.h"
#include "todolist/sorted_equivalent.h"
#include "todolist/sorted_unique.h"

namespace todolist::internal {

template <class Engine, bool EqualKeys>
struct container_core {
  static constexpr bool has_equal_keys = EqualKeys;
  static_assert(!has_equal_keys || with_leaves<Engine>);

  using engine_type = Engine;
  using elements = typename Engine::elements;
  using key_type = typename elements::key_type;
  using value_type = typename elements::value_type;
  using key_compare = typename Engine::key_compare;
  using allocator_type = typename Engine::allocator_type;
  using slot = typename Engine::slot;
  using cursor = typename Engine::cursor;
  using place = typename Engine::place;
  using const_iterator = element_iterator<cursor, const value_type>;
  using iterator =
      std::conditional_t<elements::is_map, element_iterator<cursor, value_type>, const_iterator>;
  using node_type = node_handle<elements, slot, allocator_type>;
  using traits = std::allocator_traits<allocator_type>;
  using sorted_tag = std::conditional_t<has_equal_keys, sorted_equivalent_t, sorted_unique_t>;

  // What an insert with no hint returns, of an element and of a node handle.
  using added = std::conditional_t<has_equal_keys, iterator, std::pair<iterator, bool>>;
  using added_node =
      std::conditional_t<has_equal_keys, iterator, facade::insert_return<iterator, node_type>>;

  // Marks are needed where no key tells an element from the next, and where the program's
  // own code may run when an element leaves. Whether the elements have destructors cannot be asked
  // yet of a type that holds a container of itself.
  static constexpr bool marks_ranks = has_equal_keys && !with_lasting_cursors<Engine>;
  static constexpr bool has_marks =
      has_equal_keys || !elements::all_standard || !default_allocator<allocator_type>;

  struct no_accesses {};

  TODOLIST_NO_UNIQUE_ADDRESS Engine engine;
  watched_order<key_compare> order;
  TODOLIST_NO_UNIQUE_ADDRESS allocator_type allocator;
  TODOLIST_NO_UNIQUE_ADDRESS internal::epoch epoch;
  TODOLIST_NO_UNIQUE_ADDRESS
  std::conditional_t<Engine::adapts_to_access, std::uint32_t, no_accesses> accesses{};
  TODOLIST_NO_UNIQUE_ADDRESS
  std::conditional_t<marks_ranks, rank_marks<cursor>,
                     std::conditional_t<has_marks, internal::marks, no_marks>>
      marks;

  container_core(epsilon eps, const key_compare& compare, const allocator_type& source)
      : engine(eps), order(compare), allocator(source) {}

  container_core(const container_core& other, const allocator_type& source)
      : container_core(other.engine.get_epsilon(), other.order.compare, source) {
    filling::mirror(*this, other, [](const value_type& kept) -> const value_type& { return kept; });
  }

  container_core(const container_core& other)
      : container_core(other, traits::select_on_container_copy_construction(other.allocator)) {}

  // Moves copy the comparator and the allocator, so that the container moved from can be used
  // again.
  container_core(container_core&& other) noexcept(std::is_nothrow_copy_constructible_v<key_compare>)
      : container_core(other.engine.get_epsilon(), other.order.compare, other.allocator) {
    take_contents(other);
  }

  container_core(container_core&& other, const allocator_type& source) noexcept(
      traits::is_always_equal::value && std::is_nothrow_copy_constructible_v<key_compare>)
      : container_core(other.engine.get_epsilon(), other.order.compare, source) {
    if constexpr (!traits::is_always_equal::value) {
      if (!(allocator == other.allocator)) {
        // Moved-from keys are out of order, so they must leave `other` even if this throws.
        const container_core taken(std::move(other));
        filling::mirror(*this, taken,
                        [](value_type& gone) -> decltype(auto) { return elements::moved(gone); });
        return;
      }
    }
    take_contents(other);
  }

  // Both assignments first take the new elements aside, since `other` may live inside an old one.
  container_core& operator=(const container_core& other) {
    if (this == std::addressof(other)) return *this;
    constexpr bool propagates = traits::propagate_on_container_copy_assignment::value;
    if constexpr (overwriting::possible_for<container_core>) {
      if (overwriting::overwrite(*this, other)) return *this;
    }
    container_core incoming(other, propagates ? other.allocator : allocator);
    replace_with(incoming);
    if constexpr (propagates) allocator = incoming.allocator;
    return *this;
  }

  container_core& operator=(container_core&& other) noexcept(
      (traits::propagate_on_container_move_assignment::value || traits::is_always_equal::value) &&
      std::is_nothrow_copy_constructible_v<key_compare> &&
      std::is_nothrow_move_assignable_v<key_compare>) {
    if (this == std::addressof(other)) return *this;
    if constexpr (traits::propagate_on_container_move_assignment::value) {
      container_core incoming(std::move(other));
      replace_with(incoming);
      allocator = allocator_type(incoming.allocator);  // It may have no copy assignment.
    } else {
      container_core incoming(std::move(other), allocator);
      replace_with(incoming);
    }
    return *this;
  }

  ~container_core() { leaving::clear(*this); }

  void swap(container_core& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    using std::swap;
    // A program's own swap template, found by way of the key, may leave the call ambiguous.
    if constexpr (std::is_swappable_v<key_compare>) {
      swap(order.compare, other.order.compare);
    } else {
      std::swap(order.compare, other.order.compare);
    }
    if constexpr (traits::propagate_on_container_swap::value) {
      swap(allocator, other.allocator);
    } else {
      require_same_allocator(other.allocator);
    }
    swap_contents(other);
  }

  template <class Sought>
  auto ask(const Sought& x) const noexcept {
    return internal::ask<key_type, key_compare>(order, x);
  }

  watch watch_changes() const noexcept { return watch(order.revision); }

  // How many of the changes were not accesses.
  std::uint32_t updates() const noexcept {
    const auto changes = static_cast<std::uint32_t>(order.revision);
    if constexpr (Engine::adapts_to_access) return changes - accesses;
    return changes;
  }

  void note_change() noexcept {
    internal::advance(order.revision);
    if constexpr (checked_build) epoch.advance(engine.size() == 0);
  }

  void note_access() noexcept
    requires Engine::adapts_to_access
  {
    internal::advance(order.revision);
    ++accesses;
  }

  // Called before all the elements go elsewhere at once.
  void forget_places() noexcept {
    internal::advance(order.revision);
    if constexpr (has_marks) marks.move_to_end();
  }

  bool is_marked() const noexcept { return marks.any(); }

  // A change of many elements at once pays only where there are leaves, and it tells no mark.
  bool can_work_in_bulk() const noexcept { return !is_marked() && engine.is_in_leaves(); }

  iterator iterator_at(cursor at) const noexcept { return iterator::at(at, epoch.now()); }

  cursor cursor_of(const const_iterator& position) const noexcept {
    if constexpr (checked_build) {
      internal::require(!position.is_null(), "the iterator is of no container");
      position.stamp_.require_same(epoch.now());
      if constexpr (with_lasting_cursors<Engine>) {
        position.cursor_.require_same_container(engine.end());
      }
    }
    return position.cursor_;
  }

  // Among equal keys a hint decides the result. Elsewhere it may be stale, and is the engine's to
  // judge.
  auto hint_of([[maybe_unused]] const const_iterator& hint) const noexcept {
    if constexpr (has_equal_keys) {
      return cursor_of(hint);
    } else if constexpr (with_leaves<Engine>) {
      return hint.cursor_;
    } else {
      return no_hint();
    }
  }
  static no_hint hint_of(no_hint none) noexcept { return none; }

  static added answer(const std::pair<iterator, bool>& outcome) noexcept {
    if constexpr (has_equal_keys) {
      return outcome.first;
    } else {
      return outcome;
    }
  }

  node_type handle_for(const slot& held) const noexcept { return node_type(held, allocator); }
  static value_type& element_in(const node_type& node) noexcept { return node.element(); }
  static slot release(node_type& node) noexcept { return node.release(); }

  void prepare_to_hold(std::size_t size) {
    if (size > Engine::max_size(allocator)) {
      internal::fail<std::length_error>("the container would grow past max_size()");
    }
    if constexpr (!with_lasting_cursors<Engine>) epoch.prepare();
    if (engine.size() == 0) require_equal_copies();
  }

  // For an update that has seen a change, which may have been a swap or an assignment.
  void require_allocator_of([[maybe_unused]] const auto& source) const noexcept {
    if constexpr (!traits::is_always_equal::value && requires { allocator == allocator; } &&
                  (traits::propagate_on_container_swap::value ||
                   traits::propagate_on_container_copy_assignment::value ||
                   traits::propagate_on_container_move_assignment::value)) {
      internal::stop_unless(source.is_from(allocator),
                            "a container was given another allocator in the middle of an update");
    }
  }

  void require_same_allocator([[maybe_unused]] const allocator_type& other) const noexcept {
    if constexpr (checked_build && !traits::is_always_equal::value) {
      internal::require(allocator == other, "elements cannot pass between unequal allocators");
    }
  }

 private:
  // std::map keeps one allocator for its nodes. Here each block comes from a passing copy, so a
  // pool that lives inside the allocator would be gone before its blocks.
  void require_equal_copies() const noexcept {
    if constexpr (!traits::is_always_equal::value &&
                  (!std::is_trivially_destructible_v<allocator_type> ||
                   sizeof(allocator_type) > 64)) {
      static_assert(
          requires { allocator == allocator; },
          "todolist: an allocator with state needs ==, and its copies must be equal");
      internal::stop_unless(typename Engine::parts::source(allocator).is_from(allocator),
                            "a copy of the allocator is not equal to it, as the standard requires");
    }
  }

  // The old elements' destructors may search, and so need the old comparator. But one whose
  // assignment may throw has to change first, while nothing is lost yet.
  void replace_with(container_core& incoming) {
    constexpr bool assigns_safely = std::is_nothrow_move_assignable_v<key_compare>;
    if constexpr (!assigns_safely)
      order.compare = std::forward<key_compare>(incoming.order.compare);
    leaving::clear(*this);
    if constexpr (assigns_safely) order.compare = std::forward<key_compare>(incoming.order.compare);
    swap_contents(incoming);
  }

  // For a new container. Most that are moved are empty, and then there is nothing to take.
  void take_contents(container_core& other) noexcept {
    if (internal::may_hold_something(other.engine)) swap_contents(other);
  }

  void swap_contents(container_core& other) noexcept {
    forget_places();
    other.forget_places();
    engine.swap(other.engine);
    if constexpr (checked_build) std::swap(epoch, other.epoch);
  }
};

}  // namespace todolist::internal
