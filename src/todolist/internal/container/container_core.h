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
//
// A destructor runs only between updates, so it may change the container. The rest of a program's
// code runs in the middle of one, or of a search, where guard_ forbids that.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/epoch.h"
#include "todolist/internal/container/iterator.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/container/searches.h"
#include "todolist/internal/container/slot_buffer.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/reentry_guard.h"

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

  // Moves copy the comparator, so that the container moved from can be used again.
  static constexpr bool comparator_copies_safely() noexcept {
    return std::is_nothrow_copy_constructible_v<key_compare>;
  }
  static constexpr bool comparator_assigns_safely() noexcept {
    return std::is_copy_assignable_v<key_compare>
               ? std::is_nothrow_copy_assignable_v<key_compare>
               : comparator_copies_safely() && std::is_nothrow_move_assignable_v<key_compare>;
  }

  container_core(epsilon eps, const key_compare& compare, const allocator_type& allocator)
      : engine_(eps), compare_(compare), allocator_(allocator) {}

  container_core(const container_core& other, const allocator_type& allocator)
      : container_core(other.engine_.get_epsilon(), other.compare_, allocator) {
    mirror(other, [](const value_type& element) -> const value_type& { return element; });
  }

  container_core(container_core&& other,
                 const allocator_type& allocator) noexcept(traits::is_always_equal::value &&
                                                           comparator_copies_safely())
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

  container_core(container_core&& other) noexcept(comparator_copies_safely())
      : engine_(other.engine_.get_epsilon()),
        compare_(other.compare_),
        allocator_(std::move(other.allocator_)) {
    swap_contents(other);
  }

  container_core& operator=(const container_core& other) {
    constexpr bool propagate = traits::propagate_on_container_copy_assignment::value;
    if (this != &other) {
      container_core copy(other, propagate ? other.allocator_ : allocator_);
      replace_with<propagate>(copy, other.allocator_);
    }
    return *this;
  }

  container_core& operator=(container_core&& other) noexcept(moves_without_allocating &&
                                                             comparator_assigns_safely()) {
    if (this == &other) return *this;
    if constexpr (moves_without_allocating) {
      replace_with<traits::propagate_on_container_move_assignment::value>(
          other, std::move(other.allocator_));
    } else {
      container_core moved(std::move(other), allocator_);
      replace_with<false>(moved, allocator_);
    }
    return *this;
  }

  ~container_core() {
    // An element's destructor may insert.
    do {
      clear();
    } while (engine_.size() > 0);
  }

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
    const auto busy = guard_.changing();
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

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor lower_bound(const Query& query) const {
    const auto busy = guard_.reading();
    return searches::lower_bound(engine_, query);
  }

  template <class Sought>
  cursor find(const Sought& x) const {
    const auto busy = guard_.reading();
    return searches::find(engine_, ask(x));
  }

  // find, as an access if the engine has those.
  template <class Sought>
  cursor access(const Sought& x) {
    if constexpr (Engine::adapts_to_access) {
      typename Engine::place place;
      return locate(x, place) ? visit(place) : engine_.end();
    } else {
      return find(x);
    }
  }

  // Makes an element of the arguments, unless `key`, which matches the key it would have, is
  // present.
  template <class Sought, class... Args>
  std::pair<iterator, bool> try_emplace(const Sought& key, Args&&... args) {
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

  template <class Iterator, class Sentinel>
  void insert_range(Iterator first, Sentinel last) {
    for (; first != last; ++first) insert_from(*first);
  }

  template <class... Args>
  std::pair<iterator, bool> emplace(Args&&... args) {
    node_type node(make_slot(std::forward<Args>(args)...), allocator_);
    auto result = insert_node(node);
    if (!result.second) {
      result.first = iterator_at(across(cursor_of(result.first), [&] { node.destroy_element(); }));
    }
    return result;
  }

  // Empties the handle if its key is absent, and otherwise leaves it as it is.
  std::pair<iterator, bool> insert_node(node_type& node) {
    if (node.empty()) return {iterator_at(engine_.end()), false};
    require_same_allocator(node.get_allocator());
    return insert(elements::key(node.element()), [&] { return node.release(); });
  }

  node_type extract(cursor at) { return node_type(take(at), allocator_); }

  node_type extract_key(const key_type& key) {
    typename Engine::place place;
    if (!locate(key, place)) return {};
    cursor at = engine_.cursor_at(place);
    return node_type(take(place, at), allocator_);
  }

  // Returns the next element.
  cursor erase(cursor at) {
    node_type doomed(take(at), allocator_);
    return across(at, [&] { doomed.destroy_element(); });
  }

  // The first erase invalidates `last`, so the run ends by a count or at a bookmark.
  cursor erase(cursor at, cursor last, std::size_t count) {
    if constexpr (has_destructors()) {
      const bookmark stop(bookmarks_, address_at(last));
      while (!at.at_end() && address_at(at) != stop.element()) at = erase(at);
    } else {
      for (; count > 0; --count) at = erase(at);
    }
    return at;
  }

  // Runs what may call a destructor, and returns where `at` is afterwards. If a destructor erases
  // that very element, the next one takes its place.
  template <class Action>
  cursor across(cursor at, Action action) {
    if constexpr (has_destructors()) {
      const bookmark mark(bookmarks_, address_at(at));
      action();
      if (!mark.saw_change()) return at;
      const auto* const element = static_cast<const value_type*>(mark.element());
      return element == nullptr ? engine_.end() : lower_bound(ask(elements::key(*element)));
    } else {
      const auto busy = guard_.reading();
      action();
      return at;
    }
  }

  template <class Source>
  void merge(container_core<Source>& source) {
    require_same_allocator(source.allocator_);
    if (static_cast<const void*>(this) == std::addressof(source)) return;
    for (auto at = source.engine_.begin(); at != source.engine_.end();) {
      typename Engine::place place;
      if (const auto busy = source.guard_.reading(); locate(elements::key(at.element()), place)) {
        visit(place);
        at.advance();
        continue;
      }
      // Taking the element is the last step that can fail, so it is always in one of the two.
      insert_at(place, [&] { return source.take(at); });
    }
  }

 private:
  template <class>
  friend class container_core;

  // Not covered: only the compiler runs it.
  static constexpr bool has_destructors() noexcept {
    return !std::is_trivially_destructible_v<value_type>;
  }

  static const void* address_at(cursor at) noexcept {
    return at.at_end() ? nullptr : std::addressof(at.element());
  }

  template <class Sought>
  TODOLIST_ALWAYS_INLINE bool locate(const Sought& x, typename Engine::place& place) const {
    const auto busy = guard_.reading();
    return searches::locate(engine_, ask(x), place);
  }

  template <class... Args>
  slot make_slot(Args&&... args) {
    slot made;
    made.construct(allocator_, std::forward<Args>(args)...);
    return made;
  }

  // An element that is present, as an access if the engine has those.
  cursor visit(typename Engine::place& place) {
    if constexpr (Engine::adapts_to_access) {
      const auto busy = guard_.changing();
      return engine_.access(place, allocator_);
    } else {
      return engine_.cursor_at(place);
    }
  }

  template <class Sought, class MakeSlot>
  std::pair<iterator, bool> insert(const Sought& key, MakeSlot make) {
    typename Engine::place place;
    if (locate(key, place)) return {iterator_at(visit(place)), false};
    return {iterator_at(insert_at(place, make)), true};
  }

  template <class MakeSlot>
  cursor insert_at(typename Engine::place& place, MakeSlot make) {
    const auto busy = guard_.changing();
    prepare_to_hold(engine_.size() + 1);
    const cursor inserted = engine_.insert(place, allocator_, make);
    epoch_.advance(false);
    move_bookmarks([](const void* element) { return element; });
    return inserted;
  }

  // Moves `at` on to the next element.
  slot take(cursor& at) {
    require(!at.at_end(), "the end iterator refers to no element");
    typename Engine::place place;
    engine_.locate(at, place);
    return take(place, at);
  }

  slot take(typename Engine::place& place, cursor& at) {
    const auto busy = guard_.changing();
    const slot taken = at.slot();
    at = engine_.erase(place, allocator_);
    epoch_.advance(engine_.size() == 0);
    move_bookmarks([&](const void* element) {
      return element == std::addressof(taken.element()) ? address_at(at) : element;
    });
    return taken;
  }

  template <class Moved>
  void move_bookmarks([[maybe_unused]] Moved moved) noexcept {
    if constexpr (has_destructors()) bookmark::follow_change(bookmarks_, moved);
  }

  // Called before all the elements leave at once.
  void lose_places() noexcept {
    guard_.require_idle();
    move_bookmarks([](const void* /*element*/) { return nullptr; });
  }

  // Fills this empty container with pass(element) for each element of `other`.
  template <class Pass>
  void mirror(const container_core& other, Pass pass) {
    const auto busy = guard_.changing();
    const auto other_busy = other.guard_.reading();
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
    if (size > max_size())
      internal::fail<std::length_error>("the container would grow past max_size()");
    epoch_.prepare();
  }

  template <bool TakeAllocator, class Allocator>
  void replace_with(container_core& other, [[maybe_unused]] Allocator&& allocator) {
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
    destroy(old, old_allocator);
  }

  // Leaves the container empty before any element's destructor can look at it.
  void detach(Engine& empty) noexcept {
    lose_places();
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
    lose_places();
    other.lose_places();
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
  [[no_unique_address]] reentry_guard guard_;
  // has_destructors() cannot be asked yet of a type that holds a container of itself.
  [[no_unique_address]] std::conditional_t<elements::all_scalars, no_bookmarks, bookmark*>
      bookmarks_{};
};

}  // namespace todolist::internal
