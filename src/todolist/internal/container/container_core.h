// An engine together with the comparator, the allocator and the elements: everything that decides
// who owns what, and when. container.h dresses it in the standard's many overloads.
//
// An engine arranges slots and neither makes nor destroys an element. It offers:
//
//   begin(), end(), lower_bound(query), find(query)    cursors
//   locate(query or cursor, place&)                    where an update would go
//   insert(place, allocator, make_slot), erase(place, allocator), access(place, allocator)
//   assign(slots, allocator), assign_like(engine, slots, allocator), clear(allocator), swap(engine)
//
// An update does all that can throw before its first change: it compares, then allocates, and then
// calls make_slot. So a failure loses nothing, and an argument may refer to another element.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/container/epoch.h"
#include "todolist/internal/container/iterator.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/container/slot_buffer.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal {

template <class Engine>
class container_core {
 public:
  using elements = typename Engine::elements;
  using key_type = typename elements::key_type;
  using value_type = typename elements::value_type;
  using key_compare = typename Engine::key_compare;
  using allocator_type = typename Engine::allocator_type;
  using cursor = typename Engine::cursor;
  using slot = typename Engine::slot;
  using const_iterator = element_iterator<cursor, const value_type>;
  using iterator =
      std::conditional_t<elements::is_map, element_iterator<cursor, value_type>, const_iterator>;
  using node_type = node_handle<elements, slot, allocator_type>;
  using traits = std::allocator_traits<allocator_type>;

  static constexpr bool moves_without_allocating =
      traits::propagate_on_container_move_assignment::value || traits::is_always_equal::value;

  container_core(epsilon eps, const key_compare& compare, const allocator_type& allocator)
      : engine_(eps), compare_(compare), allocator_(allocator) {}

  container_core(const container_core& other, const allocator_type& allocator)
      : container_core(other.engine_.get_epsilon(), other.compare_, allocator) {
    mirror(other, [](const value_type& element) -> const value_type& { return element; });
  }

  container_core(container_core&& other, const allocator_type& allocator)
      : container_core(other.engine_.get_epsilon(), other.compare_, allocator) {
    if constexpr (!traits::is_always_equal::value) {
      if (allocator_ != other.allocator_) {
        // Moved-from keys are out of order, so they must leave `other` even if this throws.
        container_core source(std::move(other));
        mirror(source, &elements::moved);
        return;
      }
    }
    swap_contents(other);
  }

  container_core(const container_core& other)
      : container_core(other, traits::select_on_container_copy_construction(other.allocator_)) {}

  // Moves copy the comparator, so that the container moved from can be used again.
  container_core(container_core&& other) noexcept(std::is_nothrow_copy_constructible_v<key_compare>)
      : container_core(other.engine_.get_epsilon(), other.compare_, other.allocator_) {
    swap_contents(other);
  }

  container_core& operator=(const container_core& other) {
    constexpr bool propagate = traits::propagate_on_container_copy_assignment::value;
    if (this != &other) {
      container_core copy(other, propagate ? other.allocator_ : allocator_);
      replace_with<propagate>(copy);
    }
    return *this;
  }

  container_core& operator=(container_core&& other) noexcept(
      moves_without_allocating && std::is_nothrow_copy_assignable_v<key_compare>) {
    if (this == &other) return *this;
    if constexpr (moves_without_allocating) {
      replace_with<traits::propagate_on_container_move_assignment::value>(other);
    } else {
      container_core moved(std::move(other), allocator_);
      replace_with<false>(moved);
    }
    return *this;
  }

  ~container_core() { clear(); }

  void swap(container_core& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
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
    destroy(old, allocator_);
  }

  // Precondition: the container is empty.
  template <class Iterator>
  void assign_sorted(Iterator first, Iterator last) {
    std::size_t expected = 0;
    if constexpr (std::forward_iterator<Iterator>) {
      expected = static_cast<std::size_t>(std::distance(first, last));
    }
    prepare_to_hold(expected);
    slot_buffer<slot, allocator_type> made(allocator_, expected);
    for (; first != last; ++first) made.append(*first);
    if constexpr (checked_build) {
      const auto slots = made.slots();
      for (std::size_t i = 1; i < slots.size(); ++i) {
        require(internal::before(compare_, elements::key(slots[i - 1].element()),
                                 elements::key(slots[i].element())),
                "sorted_unique input is not sorted and unique");
      }
    }
    hand_over(made, [&] { engine_.assign(made.slots(), allocator_); });
  }

  const Engine& engine() const noexcept { return engine_; }
  const key_compare& comparator() const noexcept { return compare_; }
  const allocator_type& allocator() const noexcept { return allocator_; }
  std::size_t max_size() const noexcept { return Engine::max_size(allocator_); }

  iterator iterator_at(cursor at) const noexcept { return iterator(at, epoch_.now()); }

  cursor cursor_of(const const_iterator& position) const noexcept {
    position.stamp_.require_same(epoch_.now());
    return position.cursor_;
  }

  template <class Sought>
  query<key_type, key_compare, Sought> ask(const Sought& x) const noexcept {
    return {compare_, x};
  }

  // find, as an access if the engine has those.
  template <class Sought>
  cursor access(const Sought& x) {
    if constexpr (Engine::adapts_to_access) {
      typename Engine::place place;
      if (!engine_.locate(ask(x), place)) return engine_.end();
      return engine_.access(place, allocator_);
    } else {
      return engine_.find(ask(x));
    }
  }

  // Makes an element of the arguments, unless `key`, which is the key it would have, is present.
  template <class... Args>
  std::pair<iterator, bool> try_emplace(const key_type& key, Args&&... args) {
    return insert(key, [&] { return make_slot(std::forward<Args>(args)...); });
  }

  // Makes the element first only if that is the one way to learn its key.
  template <class Source>
  std::pair<iterator, bool> insert_from(Source&& source) {
    if constexpr (elements::template shows_key<std::remove_cvref_t<Source>>) {
      return try_emplace(elements::key(source), std::forward<Source>(source));
    } else {
      return emplace(std::forward<Source>(source));
    }
  }

  template <class Iterator>
  void insert_range(Iterator first, Iterator last) {
    for (; first != last; ++first) insert_from(*first);
  }

  template <class... Args>
  std::pair<iterator, bool> emplace(Args&&... args) {
    node_type node(make_slot(std::forward<Args>(args)...), allocator_);
    return insert_node(node);
  }

  // Empties the handle if its key is absent, and otherwise leaves it as it is.
  std::pair<iterator, bool> insert_node(node_type& node) {
    if (node.empty()) return {iterator_at(engine_.end()), false};
    require_same_allocator(node.get_allocator());
    return insert(elements::key(node.element()), [&] { return node.release(); });
  }

  // Moves `at` on to the next element.
  node_type extract(cursor& at) { return node_type(take(at), allocator_); }

  node_type extract_key(const key_type& key) {
    typename Engine::place place;
    if (!engine_.locate(ask(key), place)) return {};
    cursor at = engine_.cursor_at(place);
    return node_type(take(place, at), allocator_);
  }

  template <class Source>
  void merge(container_core<Source>& source) {
    require_same_allocator(source.allocator_);
    if (static_cast<const void*>(this) == &source) return;
    for (auto at = source.engine_.begin(); at != source.engine_.end();) {
      // Taking the element is the last step that can fail, so it is always in one of the two.
      if (!insert(elements::key(at.element()), [&] { return source.take(at); }).second) {
        at.advance();
      }
    }
  }

 private:
  template <class>
  friend class container_core;

  template <class... Args>
  slot make_slot(Args&&... args) {
    slot made;
    made.construct(allocator_, std::forward<Args>(args)...);
    return made;
  }

  // An element that is present, as an access if the engine has those.
  cursor visit(typename Engine::place& place) {
    if constexpr (Engine::adapts_to_access) {
      return engine_.access(place, allocator_);
    } else {
      return engine_.cursor_at(place);
    }
  }

  template <class MakeSlot>
  std::pair<iterator, bool> insert(const key_type& key, MakeSlot make) {
    typename Engine::place place;
    if (engine_.locate(ask(key), place)) return {iterator_at(visit(place)), false};
    prepare_to_hold(engine_.size() + 1);
    const cursor inserted = engine_.insert(place, allocator_, make);
    epoch_.advance(false);
    return {iterator_at(inserted), true};
  }

  slot take(cursor& at) {
    require(!at.at_end(), "the end iterator refers to no element");
    typename Engine::place place;
    engine_.locate(at, place);
    return take(place, at);
  }

  slot take(typename Engine::place& place, cursor& at) {
    const slot taken = at.slot();
    at = engine_.erase(place, allocator_);
    epoch_.advance(engine_.size() == 0);
    return taken;
  }

  // Fills this empty container with pass(element) for each element of `other`.
  template <class Pass>
  void mirror(const container_core& other, Pass pass) {
    prepare_to_hold(other.engine_.size());
    slot_buffer<slot, allocator_type> made(allocator_, other.engine_.size());
    for (cursor at = other.engine_.begin(); at != other.engine_.end(); at.advance()) {
      made.append(pass(at.element()));
    }
    hand_over(made, [&] { engine_.assign_like(other.engine_, made.slots(), allocator_); });
  }

  template <class Assign>
  void hand_over(slot_buffer<slot, allocator_type>& made, Assign assign) {
    prepare_to_hold(made.slots().size());
    assign();
    made.release();
    epoch_.advance(engine_.size() == 0);
  }

  void prepare_to_hold(std::size_t size) {
    if (size > max_size()) fail<std::length_error>("the container would grow past max_size()");
    epoch_.prepare();
  }

  template <bool TakeAllocator>
  void replace_with(container_core& other) {
    compare_ = other.compare_;
    // The old elements go last, since `other` may live inside one of them.
    allocator_type old_allocator = allocator_;
    Engine old(engine_.get_epsilon());
    detach(old);
    if constexpr (TakeAllocator) allocator_ = other.allocator_;
    swap_contents(other);
    destroy(old, old_allocator);
  }

  // Leaves the container empty before any element's destructor can look at it.
  void detach(Engine& empty) noexcept {
    engine_.swap(empty);
    epoch_.advance(true);
  }

  static void destroy(Engine& detached, allocator_type& allocator) noexcept {
    for (cursor at = detached.begin(), end = detached.end(); at != end;) {
      slot doomed = at.slot();
      at.advance();
      doomed.destroy(allocator);
    }
    detached.clear(allocator);
  }

  void swap_contents(container_core& other) noexcept {
    engine_.swap(other.engine_);
    std::swap(epoch_, other.epoch_);
  }

  void require_same_allocator(const allocator_type& other) const noexcept {
    require(allocator_ == other, "elements cannot pass between unequal allocators");
  }

  Engine engine_;
  [[no_unique_address]] key_compare compare_;
  [[no_unique_address]] allocator_type allocator_;
  [[no_unique_address]] epoch epoch_;
};

}  // namespace todolist::internal
