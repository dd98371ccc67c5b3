// Finds, adds and removes a container's elements. container.h dresses this in the standard's many
// overloads, and engine_kinds.h says what an engine offers.
//
// A destructor runs only between updates, so it may change the container. The rest of a program's
// code runs in the middle of one, or of a search, where guard_ forbids that.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/container_state.h"
#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/iterator.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/container/searches.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal {

template <class Engine>
class container_core : public container_state<Engine> {
  using state = container_state<Engine>;

 public:
  using elements = typename state::elements;
  using key_type = typename state::key_type;
  using value_type = typename state::value_type;
  using key_compare = typename state::key_compare;
  using allocator_type = typename state::allocator_type;
  using cursor = typename state::cursor;
  using slot = typename Engine::slot;
  using const_iterator = element_iterator<cursor, const value_type>;
  using iterator =
      std::conditional_t<elements::is_map, element_iterator<cursor, value_type>, const_iterator>;
  using node_type = node_handle<elements, slot, allocator_type>;

  using state::state;
  container_core(const container_core&) = default;
  container_core(container_core&&) = default;
  container_core& operator=(const container_core&) = default;
  container_core& operator=(container_core&&) = default;
  ~container_core() { erase_in_turn(); }

  void clear() noexcept {
    erase_in_turn();
    state::clear();
  }

  iterator iterator_at(cursor at) const noexcept { return iterator(at, epoch_.now()); }

  cursor cursor_of(const const_iterator& position) const noexcept {
    position.stamp_.require_same(epoch_.now());
    if constexpr (with_lasting_cursors<Engine>)
      position.cursor_.require_same_container(engine_.end());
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
  TODOLIST_ALWAYS_INLINE cursor find(const Sought& x) const {
    const auto busy = guard_.reading();
    return searches::find(engine_, ask(x));
  }

  // find, as an access if the engine has those.
  template <class Sought>
  TODOLIST_ALWAYS_INLINE cursor access(const Sought& x) {
    if constexpr (Engine::adapts_to_access) {
      typename Engine::place place;
      return locate(x, place) ? visit(place) : engine_.end();
    } else {
      return find(x);
    }
  }

  // Makes an element of the arguments, unless `key`, which matches the key it would have, is
  // present.
  template <class Hint, class Sought, class... Args>
  TODOLIST_ALWAYS_INLINE std::pair<iterator, bool> try_emplace(const Hint& hint, const Sought& key,
                                                               Args&&... args) {
    return insert(hint, key, [&] { return make_slot(std::forward<Args>(args)...); });
  }

  // Makes the element first only if that is the one way to learn its key.
  template <class Hint, class Source>
  TODOLIST_ALWAYS_INLINE std::pair<iterator, bool> insert_from(const Hint& hint, Source&& source) {
    if constexpr (elements::template shows_key<std::remove_cvref_t<Source>>) {
      return try_emplace(hint, elements::key(source), std::forward<Source>(source));
    } else {
      return emplace(hint, std::forward<Source>(source));
    }
  }

  // Each element is the hint for the next, so that sorted input needs no search.
  template <class Iterator, class Sentinel>
  void insert_range(Iterator first, Sentinel last) {
    for (auto hint = hint_of(iterator_at(engine_.end())); first != last; ++first) {
      hint = hint_of(insert_from(hint, *first).first);
    }
  }

  template <class Hint, class... Args>
  std::pair<iterator, bool> emplace(const Hint& hint, Args&&... args) {
    node_type node(make_slot(std::forward<Args>(args)...), allocator_);
    auto result = insert_node(hint, node);
    if (!result.second) {
      result.first = iterator_at(across(cursor_of(result.first), [&] { node.destroy_element(); }));
    }
    return result;
  }

  // Empties the handle if its key is absent, and otherwise leaves it as it is.
  template <class Hint>
  std::pair<iterator, bool> insert_node(const Hint& hint, node_type& node) {
    if (node.empty()) return {iterator_at(engine_.end()), false};
    require_same_allocator(node.get_allocator());
    return insert(hint, elements::key(node.element()), [&] { return node.release(); });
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

  cursor erase(cursor at, cursor last) {
    if constexpr (checked_build) {
      for (cursor step = at; step != last; step.advance()) {
        internal::require(!step.at_end(), "the end iterator refers to no element");
      }
    }
    if (at == last) return at;
    if (at.at_begin() && last.at_end()) {
      clear();
      return engine_.end();
    }
    // The first erase invalidates `last`, so the run ends at a bookmark or by a count.
    if constexpr (has_destructors()) {
      const bookmark stop(bookmarks_, address_at(last));
      while (!at.at_end() && address_at(at) != stop.element()) at = erase(at);
    } else if constexpr (with_leaves<Engine>) {
      const auto busy = guard_.changing();
      at = engine_.erase_run(at, last, allocator_, [&](slot& gone) { gone.destroy(allocator_); });
      epoch_.advance(false);
    } else {
      std::size_t count = 0;
      for (cursor step = at; step != last; step.advance()) ++count;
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
      if (element == nullptr) return engine_.end();
      if constexpr (with_lasting_cursors<Engine>) {
        return Engine::cursor_to(*element);
      } else {
        return lower_bound(ask(elements::key(*element)));
      }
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

  using state::allocator_;
  using state::bookmarks_;
  using state::compare_;
  using state::engine_;
  using state::epoch_;
  using state::guard_;
  using state::has_destructors;
  using state::move_bookmarks;
  using state::prepare_to_hold;
  using state::require_same_allocator;

  // A destructor may erase through a lasting iterator that it holds, so the rest must still be
  // here.
  void erase_in_turn() noexcept {
    if constexpr (with_lasting_cursors<Engine> && has_destructors()) {
      while (engine_.size() > 0) erase(engine_.begin());
    }
  }

  static const void* address_at(cursor at) noexcept {
    return at.at_end() ? nullptr : std::addressof(at.element());
  }

  template <class Sought, class Hint = no_hint>
  TODOLIST_ALWAYS_INLINE bool locate(const Sought& x, typename Engine::place& place,
                                     const Hint& hint = {}) const {
    const auto busy = guard_.reading();
    return searches::locate(engine_, ask(x), place, hint);
  }

  template <class... Args>
  slot make_slot(Args&&... args) {
    return internal::make_slot<slot>(allocator_, std::forward<Args>(args)...);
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
  std::pair<iterator, bool> insert(no_hint /*hint*/, const Sought& key, MakeSlot make) {
    typename Engine::place place;
    if (locate(key, place)) return {iterator_at(visit(place)), false};
    return {iterator_at(insert_at(place, make)), true};
  }

  template <class Sought, class MakeSlot>
  TODOLIST_ALWAYS_INLINE std::pair<iterator, bool> insert(const cursor& hint, const Sought& key,
                                                          MakeSlot make) {
    typename Engine::place place;
    const bool is_new = !locate(key, place, hint);
    const cursor at = is_new ? insert_at(place, make) : visit(place);
    engine_.expect_hint_near(at);
    return {iterator_at(at), is_new};
  }

  template <class MakeSlot>
  TODOLIST_ALWAYS_INLINE cursor insert_at(typename Engine::place& place, MakeSlot make) {
    const auto busy = guard_.changing();
    prepare_to_hold(engine_.size() + 1);
    const cursor inserted = engine_.insert(place, allocator_, make);
    epoch_.advance(false);
    move_bookmarks([](const void* element) { return element; });
    return inserted;
  }

  // Moves `at` on to the next element.
  slot take(cursor& at) {
    internal::require(!at.at_end(), "the end iterator refers to no element");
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
};

}  // namespace todolist::internal
