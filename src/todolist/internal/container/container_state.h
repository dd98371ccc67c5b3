// An engine together with the comparator, the allocator and the elements, taken as a whole: who
// owns what through construction, copies, moves, swaps and destruction.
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
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/reentry_guard.h"

namespace todolist::internal {

template <class Engine>
class container_state {
 public:
  using elements = typename Engine::elements;
  using key_type = typename elements::key_type;
  using value_type = typename elements::value_type;
  using key_compare = typename Engine::key_compare;
  using allocator_type = typename Engine::allocator_type;
  using cursor = typename Engine::cursor;
  using traits = std::allocator_traits<allocator_type>;

  static constexpr bool moves_without_allocating =
      traits::propagate_on_container_move_assignment::value || traits::is_always_equal::value;

  // Moves copy the comparator, so that the container moved from can be used again.
  static constexpr bool comparator_copies_safely() noexcept {
    return std::is_nothrow_copy_constructible_v<key_compare>;
  }
  static constexpr bool comparator_assigns_safely() noexcept {
    return std::is_copy_assignable_v<key_compare>
               ? std::is_nothrow_copy_assignable_v<key_compare>
               : comparator_copies_safely() && std::is_nothrow_move_assignable_v<key_compare>;
  }

  container_state(epsilon eps, const key_compare& compare, const allocator_type& allocator)
      : engine_(eps), compare_(compare), allocator_(allocator) {}

  container_state(const container_state& other, const allocator_type& allocator)
      : container_state(other.engine_.get_epsilon(), other.compare_, allocator) {
    mirror(other, [](const value_type& element) -> const value_type& { return element; });
  }

  container_state(container_state&& other,
                  const allocator_type& allocator) noexcept(traits::is_always_equal::value &&
                                                            comparator_copies_safely())
      : container_state(other.engine_.get_epsilon(), other.compare_, allocator) {
    if constexpr (!traits::is_always_equal::value) {
      if (allocator_ != other.allocator_) {
        // Moved-from keys are out of order, so they must leave `other` even if this throws.
        container_state source(std::move(other));
        mirror(source, &elements::moved);
        return;
      }
    }
    swap_contents(other);
  }

  container_state(const container_state& other)
      : container_state(other, traits::select_on_container_copy_construction(other.allocator_)) {}

  container_state(container_state&& other) noexcept(comparator_copies_safely())
      : engine_(other.engine_.get_epsilon()),
        compare_(other.compare_),  // NOLINT(performance-move-constructor-init): other stays usable.
        allocator_(std::move(other.allocator_)) {
    swap_contents(other);
  }

  container_state& operator=(const container_state& other) {
    constexpr bool propagate = traits::propagate_on_container_copy_assignment::value;
    if (this != &other) {
      container_state copy(other, propagate ? other.allocator_ : allocator_);
      replace_with<propagate>(copy, other.allocator_);
    }
    return *this;
  }

  container_state& operator=(container_state&& other) noexcept(moves_without_allocating &&
                                                               comparator_assigns_safely()) {
    if (this == &other) return *this;
    if constexpr (moves_without_allocating) {
      replace_with<traits::propagate_on_container_move_assignment::value>(
          other, std::move(other.allocator_));
    } else {
      container_state moved(std::move(other), allocator_);
      replace_with<false>(moved, allocator_);
    }
    return *this;
  }

  ~container_state() {
    // An element's destructor may insert.
    do {
      clear();
    } while (engine_.size() > 0);
  }

  void swap(container_state& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    using std::swap;
    swap(compare_, other.compare_);
    if constexpr (traits::propagate_on_container_swap::value) {
      swap(allocator_, other.allocator_);
    } else {
      require_same_allocator(other.allocator_);
    }
    swap_contents(other);
  }

  void clear() noexcept {
    Engine old(engine_.get_epsilon());
    detach(old);
    internal::destroy_elements(old, allocator_);
  }

  // Precondition: the container is empty.
  template <class Iterator>
  void assign_sorted(Iterator first, Iterator last) {
    const auto busy = guard_.changing();
    internal::fill_from(engine_, allocator_, first, last,
                        [&](std::size_t size) { prepare_to_hold(size); });
    epoch_.advance(engine_.size() == 0);
    if constexpr (checked_build) {
      const key_type* previous = nullptr;
      for (cursor at = engine_.begin(); !at.at_end(); at.advance()) {
        const key_type& key = elements::key(at.element());
        internal::require(previous == nullptr || internal::before(compare_, *previous, key),
                          "sorted_unique input is not sorted and unique");
        previous = std::addressof(key);
      }
    }
  }

  const Engine& engine() const noexcept { return engine_; }
  const key_compare& comparator() const noexcept { return compare_; }
  const allocator_type& allocator() const noexcept { return allocator_; }
  std::size_t max_size() const noexcept { return Engine::max_size(allocator_); }

 protected:
  // Whether destroying an element may run a program's own code.
  // Not covered: only the compiler runs it.
  static constexpr bool has_destructors() noexcept {
    return !elements::all_standard && !std::is_trivially_destructible_v<value_type>;
  }

  template <class Moved>
  void move_bookmarks([[maybe_unused]] Moved moved) noexcept {
    if constexpr (has_destructors()) bookmark::follow_change(bookmarks_, moved);
  }

  void prepare_to_hold(std::size_t size) {
    if (size > max_size())
      internal::fail<std::length_error>("the container would grow past max_size()");
    if constexpr (!with_lasting_cursors<Engine>) epoch_.prepare();
  }

  void require_same_allocator(const allocator_type& other) const noexcept {
    internal::require(allocator_ == other, "elements cannot pass between unequal allocators");
  }

  Engine engine_;
  [[no_unique_address]] key_compare compare_;
  [[no_unique_address]] allocator_type allocator_;
  [[no_unique_address]] epoch epoch_;
  [[no_unique_address]] reentry_guard guard_;
  // has_destructors() cannot be asked yet of a type that holds a container of itself.
  [[no_unique_address]] std::conditional_t<elements::all_standard, no_bookmarks, bookmark*>
      bookmarks_{};

 private:
  // Called before all the elements leave at once.
  void lose_places() noexcept {
    guard_.require_idle();
    move_bookmarks([](const void* /*element*/) { return nullptr; });
  }

  // Fills this empty container with pass(element) for each element of `other`.
  template <class Pass>
  void mirror(const container_state& other, Pass pass) {
    const auto busy = guard_.changing();
    const auto other_busy = other.guard_.reading();
    prepare_to_hold(other.engine_.size());
    internal::fill_like(engine_, allocator_, other.engine_, pass);
    epoch_.advance(engine_.size() == 0);
  }

  template <bool TakeAllocator, class Allocator>
  void replace_with(container_state& other, [[maybe_unused]] Allocator&& allocator) {
    if constexpr (std::is_copy_assignable_v<key_compare>) {
      compare_ = other.compare_;
    } else {
      compare_ = key_compare(other.compare_);
    }
    // The old elements go last, since `other` may live inside one of them.
    allocator_type old_allocator(allocator_);
    Engine old(engine_.get_epsilon());
    detach(old);
    if constexpr (TakeAllocator) allocator_ = std::forward<Allocator>(allocator);
    swap_contents(other);
    internal::destroy_elements(old, old_allocator);
  }

  // Leaves the container empty before any element's destructor can look at it.
  void detach(Engine& empty) noexcept {
    lose_places();
    engine_.swap(empty);
    epoch_.advance(true);
  }

  void swap_contents(container_state& other) noexcept {
    lose_places();
    other.lose_places();
    engine_.swap(other.engine_);
    std::swap(epoch_, other.epoch_);
  }
};

}  // namespace todolist::internal
