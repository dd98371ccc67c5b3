// How elements leave a container: by erase, extract, clear, assignment or destruction.
//
// One rule covers them all. An element is taken out first, and is destroyed only when the container
// is whole again. So its destructor may use the container as any other code may.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::leaving {

// Whether destroying an element may run a program's own code.
template <class Core>
concept with_destructors =
    !Core::elements::all_standard && !std::is_trivially_destructible_v<typename Core::value_type>;

template <class Cursor>
void* address_at(const Cursor& at) noexcept {
  if (at.at_end()) return nullptr;
  return const_cast<void*>(static_cast<const void*>(std::addressof(at.element())));
}

// Called before all the elements go elsewhere at once.
template <class Core>
void forget_places(Core& core) noexcept {
  core.guard.require_idle();
  if constexpr (!Core::elements::all_standard) core.bookmarks.move_to_end();
}

// Called after an insert, which may have moved the entries of other elements.
template <class Core>
void note_arrival([[maybe_unused]] Core& core) noexcept {
  if constexpr (with_destructors<Core> && !with_lasting_cursors<typename Core::engine_type>) {
    if (core.bookmarks.any()) [[unlikely]] {
      core.bookmarks.follow(nullptr, nullptr);
    }
  }
}

// Runs what may call a destructor, and returns where `at` is afterwards. If a destructor erases
// that very element, the next one takes its place.
template <class Core, class Action>
typename Core::cursor across(Core& core, typename Core::cursor at, Action action) {
  if constexpr (with_destructors<Core>) {
    const bookmarks::mark kept(core.bookmarks, leaving::address_at(at));
    action();
    auto* const element = static_cast<typename Core::value_type*>(kept.element());
    if (element == nullptr) return core.engine.end();
    if (!kept.saw_change()) return at;
    if constexpr (with_lasting_cursors<typename Core::engine_type>) {
      return core.engine.cursor_to(kept.element());
    } else {
      return finding::bound(core, core.ask(Core::elements::key(*element)));
    }
  } else {
    const auto busy = core.guard.reading();
    action();
    return at;
  }
}

// Takes out the element at `found`, and leaves `next` at the one after it.
template <class Core>
typename Core::slot take(Core& core, typename Core::place& found, typename Core::cursor& next) {
  const auto busy = core.guard.changing();
  const typename Core::slot taken = core.engine.cursor_at(found).slot();
  next = core.engine.erase(found, core.allocator);
  if constexpr (checked_build) core.epoch.advance(core.engine.size() == 0);
  if constexpr (with_destructors<Core>) {
    if (core.bookmarks.any()) [[unlikely]] {
      core.bookmarks.follow(std::addressof(taken.element()), leaving::address_at(next));
    }
  }
  return taken;
}

// Moves `at` on to the next element.
template <class Core>
typename Core::slot take(Core& core, typename Core::cursor& at) {
  internal::require(!at.at_end(), "the end iterator refers to no element");
  typename Core::place found;
  core.engine.locate(at, found);
  return leaving::take(core, found, at);
}

template <class Core>
typename Core::node_type extract_key(Core& core, const typename Core::key_type& key) {
  typename Core::place found;
  if (!finding::locate(core, core.ask(key), found)) return {};
  typename Core::cursor next;
  return core.handle_for(leaving::take(core, found, next));
}

template <class Core, class Sought>
typename Core::node_type extract_first_match(Core& core, const Sought& x) {
  const auto query = core.ask(x);
  auto first = finding::bound(core, query);
  if (!finding::matches(core, query, first)) return {};
  return core.handle_for(leaving::take(core, first));
}

// Destroys an element that is in no container. Returns where `at` is afterwards.
template <class Core>
typename Core::cursor discard(Core& core, typename Core::slot doomed, typename Core::cursor at) {
  // The destructor may assign to the container, and so replace its allocator.
  auto allocator = core.allocator;
  return leaving::across(core, at, [&] { doomed.destroy(allocator); });
}

// Returns the next element.
template <class Core>
typename Core::cursor erase(Core& core, typename Core::cursor at) {
  const typename Core::slot doomed = leaving::take(core, at);
  return leaving::discard(core, doomed, at);
}

// A destructor may erase through a lasting iterator that it holds, so there the elements leave one
// by one, from the first. Elsewhere they all leave at once. This is out of line and keeps its frame
// small, since containers nest deeply.
template <class Core>
TODOLIST_NEVER_INLINE void destroy_all(Core& core) noexcept {
  do {
    leaving::forget_places(core);
    core.epoch.advance(true);
    auto allocator = core.allocator;
    if constexpr (with_lasting_cursors<typename Core::engine_type> && with_destructors<Core>) {
      core.engine.take_first(allocator).destroy(allocator);
    } else {
      core.engine.drain(allocator);
    }
  } while (with_destructors<Core> && core.engine.size() > 0);  // A destructor may insert.
}

template <class Core>
void clear(Core& core) noexcept {
  core.guard.require_idle();
  if (internal::may_hold_something(core.engine)) leaving::destroy_all(core);
}

// The first erase invalidates `last`, so the range ends at a bookmark or by a count.
template <class Core>
typename Core::cursor erase_in_turn(Core& core, typename Core::cursor at,
                                    typename Core::cursor last) {
  if constexpr (with_destructors<Core>) {
    const bookmarks::mark stop(core.bookmarks, leaving::address_at(last));
    while (!at.at_end() && leaving::address_at(at) != stop.element()) at = leaving::erase(core, at);
  } else {
    for (auto left = finding::distance(at, last); left > 0; --left) at = leaving::erase(core, at);
  }
  return at;
}

template <class Core>
typename Core::cursor erase_range(Core& core, typename Core::cursor at,
                                  typename Core::cursor last) {
  if constexpr (checked_build) {
    for (auto step = at; !(step == last); step.advance()) {
      internal::require(!step.at_end(), "the end iterator refers to no element");
    }
  }
  if (at == last) return at;
  if constexpr (!with_destructors<Core>) {
    if (last.at_end() && at.at_begin()) {
      leaving::clear(core);
      return core.engine.end();
    }
  }
  if constexpr (!with_destructors<Core> && with_leaves<typename Core::engine_type>) {
    const auto busy = core.guard.changing();
    at = core.engine.erase_run(at, last, core.allocator);
    core.epoch.advance(false);
    return at;
  } else {
    return leaving::erase_in_turn(core, at, last);
  }
}

// The whole range is found first, since x may be part of an element in it.
template <class Core, class Query>
TODOLIST_NEVER_INLINE std::size_t erase_around(Core& core, Query query,
                                               typename Core::cursor match) {
  const auto [first, last] = finding::matches_around(core, query, match);
  const std::size_t count = finding::distance(first, last);
  leaving::erase_in_turn(core, first, last);
  return count;
}

// Erases every element that matches, and returns how many there were.
template <class Core, class Sought>
std::size_t erase_matches(Core& core, const Sought& x) {
  const auto query = core.ask(x);
  if constexpr (finding::likely_one_match<Sought, Core>) {
    typename Core::place found;
    if (!finding::locate(core, query, found)) return 0;
    if constexpr (!decltype(query)::is_known) {
      if (!finding::is_only_match(core, query, found)) [[unlikely]] {
        return leaving::erase_around(core, query, core.engine.cursor_at(found));
      }
    }
    typename Core::cursor next;
    auto allocator = core.allocator;
    leaving::take(core, found, next).destroy(allocator);
    return 1;
  } else {
    const auto [first, last] = finding::all_matches(core, x);
    const std::size_t count = finding::distance(first, last);
    leaving::erase_range(core, first, last);
    return count;
  }
}

}  // namespace todolist::internal::leaving
