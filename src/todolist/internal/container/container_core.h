// An engine together with the comparator, the allocator and the elements: who owns what through
// construction, copies, moves, swaps and destruction.
//
// What is done to a core has a file for each job: finding.h, adding.h, filling.h and leaving.h.
// container.h dresses those in the standard's many overloads.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/epoch.h"
#include "todolist/internal/container/filling.h"
#include "todolist/internal/container/iterator.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/reentry_guard.h"

namespace todolist::internal {

template <class Engine>
struct container_core {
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

  Engine engine;
  TODOLIST_NO_UNIQUE_ADDRESS key_compare compare;
  TODOLIST_NO_UNIQUE_ADDRESS allocator_type allocator;
  TODOLIST_NO_UNIQUE_ADDRESS internal::epoch epoch;
  // A destructor runs only between updates, so it may change the container. The rest of a program's
  // code runs in the middle of one, or of a search, where this forbids that.
  TODOLIST_NO_UNIQUE_ADDRESS reentry_guard guard;
  // Whether the elements have destructors cannot be asked yet of a type that holds a container of
  // itself.
  TODOLIST_NO_UNIQUE_ADDRESS
  std::conditional_t<elements::all_standard, no_bookmarks, internal::bookmarks> bookmarks;

  container_core(epsilon eps, const key_compare& order, const allocator_type& source)
      : engine(eps), compare(order), allocator(source) {}

  container_core(const container_core& other, const allocator_type& source)
      : container_core(other.engine.get_epsilon(), other.compare, source) {
    filling::mirror(*this, other, [](const value_type& kept) -> const value_type& { return kept; });
  }

  container_core(const container_core& other)
      : container_core(other, traits::select_on_container_copy_construction(other.allocator)) {}

  // Moves copy the comparator, so that the container moved from can be used again.
  container_core(container_core&& other) noexcept(std::is_nothrow_copy_constructible_v<key_compare>)
      : engine(other.engine.get_epsilon()),
        compare(other.compare),  // NOLINT(performance-move-constructor-init)
        allocator(std::move(other.allocator)) {
    take_contents(other);
  }

  container_core(container_core&& other, const allocator_type& source) noexcept(
      traits::is_always_equal::value && std::is_nothrow_copy_constructible_v<key_compare>)
      : container_core(other.engine.get_epsilon(), other.compare, source) {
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
      allocator = std::move(incoming.allocator);
    } else {
      container_core incoming(std::move(other), allocator);
      replace_with(incoming);
    }
    return *this;
  }

  ~container_core() { leaving::clear(*this); }

  void swap(container_core& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    using std::swap;
    swap(compare, other.compare);
    if constexpr (traits::propagate_on_container_swap::value) {
      swap(allocator, other.allocator);
    } else {
      require_same_allocator(other.allocator);
    }
    swap_contents(other);
  }

  template <class Sought>
  auto ask(const Sought& x) const noexcept {
    return internal::ask<key_type, key_compare>(compare, x);
  }

  iterator iterator_at(cursor at) const noexcept { return iterator(at, epoch.now()); }

  cursor cursor_of(const const_iterator& position) const noexcept {
    if constexpr (checked_build) {
      position.stamp_.require_same(epoch.now());
      if constexpr (with_lasting_cursors<Engine>) {
        position.cursor_.require_same_container(engine.end());
      }
    }
    return position.cursor_;
  }

  // A hint may be stale, so it is the engine's to judge.
  static auto hint_of([[maybe_unused]] const const_iterator& hint) noexcept {
    if constexpr (with_leaves<Engine>) {
      return hint.cursor_;
    } else {
      return no_hint();
    }
  }
  static no_hint hint_of(no_hint none) noexcept { return none; }

  node_type handle_for(const slot& held) const noexcept { return node_type(held, allocator); }
  static value_type& element_in(const node_type& node) noexcept { return node.element(); }
  static slot release(node_type& node) noexcept { return node.release(); }

  void prepare_to_hold(std::size_t size) {
    if (size > Engine::max_size(allocator)) {
      internal::fail<std::length_error>("the container would grow past max_size()");
    }
    if constexpr (!with_lasting_cursors<Engine>) epoch.prepare();
  }

  void require_same_allocator([[maybe_unused]] const allocator_type& other) const noexcept {
    if constexpr (checked_build && !traits::is_always_equal::value) {
      internal::require(allocator == other, "elements cannot pass between unequal allocators");
    }
  }

 private:
  // The old elements' destructors may search, and so need the old comparator. But one whose
  // assignment may throw has to change first, while nothing is lost yet.
  void replace_with(container_core& incoming) {
    constexpr bool assigns_safely = std::is_nothrow_move_assignable_v<key_compare>;
    if constexpr (!assigns_safely) compare = std::forward<key_compare>(incoming.compare);
    leaving::clear(*this);
    if constexpr (assigns_safely) compare = std::forward<key_compare>(incoming.compare);
    swap_contents(incoming);
  }

  // For a new container. Most that are moved are empty, and then there is nothing to take.
  void take_contents(container_core& other) noexcept {
    other.guard.require_idle();
    if (internal::may_hold_something(other.engine)) swap_contents(other);
  }

  void swap_contents(container_core& other) noexcept {
    leaving::forget_places(*this);
    leaving::forget_places(other);
    engine.swap(other.engine);
    if constexpr (checked_build) std::swap(epoch, other.epoch);
  }
};

}  // namespace todolist::internal
