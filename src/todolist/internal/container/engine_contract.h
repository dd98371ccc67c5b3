// What the container layer asks of an engine.
//
// An engine arranges slots. It is handed each one ready made, and hands it back. Apart from the
// comparator, which it reaches through a query, it runs the program's code only where it is handed
// the allocator, and then only while it is whole. An update has three steps: locate its place,
// ask what it needs, and make it with those blocks in stock. Only the last changes anything, and
// that cannot fail.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>

#include "todolist/epsilon.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal {

// Which kind an engine is. These can be asked while its elements are incomplete.

// It keeps neighbours together, so it can start at a hint and work in bulk, and erases in place. It
// has ranks, and can hold equal keys.
template <class Engine>
concept with_leaves = requires { requires Engine::has_leaves; };

// Its cursors last as long as their elements, and check themselves.
template <class Engine>
concept with_lasting_cursors = requires { requires Engine::keeps_cursors; };

// An engine without leaves may keep an empty list from before.
template <class Engine>
bool may_hold_something(const Engine& engine) noexcept {
  return !with_leaves<Engine> || engine.size() > 0;
}

// The cursor at a place where an element is, which some engines can tell more quickly.
template <class Engine>
auto match_at(const Engine& engine, const typename Engine::place& found) noexcept {
  if constexpr (with_lasting_cursors<Engine>) {
    return engine.match_at(found);
  } else {
    return engine.cursor_at(found);
  }
}

// In place of a cursor, where an insert has no hint or the engine no use for one.
struct no_hint {};

template <class Cursor, class Slot>
concept engine_cursor = std::regular<Cursor> && requires(Cursor at) {
  { Cursor::nowhere() } -> std::same_as<Cursor>;  // equal to no cursor of a container
  { at.slot() } -> std::convertible_to<Slot>;
  at.element();
  { at.at_begin() } -> std::same_as<bool>;
  { at.at_end() } -> std::same_as<bool>;
  at.advance();
  at.retreat();
};

template <class Engine, class Cursor = typename Engine::cursor, class Slot = typename Engine::slot>
concept engine =
    engine_cursor<Cursor, Slot> && std::constructible_from<Engine, epsilon> &&
    requires(Engine changed, const Engine read, Cursor at, typename Engine::place found, Slot made,
             typename Engine::allocator_type allocator, stock& spares, std::size_t n,
             watch on_model, supply<typename Engine::parts::source>& blocks, Slot (*make_slot)(),
             Slot (*copy_slot)(typename Engine::elements::value_type&), void (*keep)(const Slot&),
             comparator_query<typename Engine::elements::key_type, typename Engine::key_compare,
                              typename Engine::elements::key_type>
                 query) {
      { read.get_epsilon() } -> std::same_as<epsilon>;
      { read.size() } -> std::same_as<std::size_t>;
      { Engine::max_size(allocator) } -> std::same_as<std::size_t>;
      { read.height() } -> std::same_as<int>;
      read.level(0).begin();

      { read.begin() } -> std::same_as<Cursor>;
      { read.end() } -> std::same_as<Cursor>;
      { read.lower_bound(query) } -> std::same_as<Cursor>;

      { read.locate(query, found) } -> std::same_as<bool>;  // whether x is there
      read.locate(at, found);
      { read.cursor_at(found) } -> std::same_as<Cursor>;
      { read.is_only_match(query, found) } -> std::same_as<bool>;  // after it has found one

      { read.needs_to_insert(found, allocator) } -> std::same_as<needs>;
      { changed.insert(found, made, spares) } noexcept -> std::same_as<Cursor>;
      { changed.erase(found, spares) } noexcept -> std::same_as<Cursor>;  // the next element's
      { changed.drain(allocator) } noexcept;  // becomes empty, and then destroys its elements
      { changed.swap(changed) } noexcept;

      requires Engine::adapts_to_access || requires {
        { read.find(query) } -> std::same_as<Cursor>;
      };
      requires !Engine::adapts_to_access || requires {
        { changed.access(found) } noexcept -> std::same_as<Cursor>;
      };
      requires !with_lasting_cursors<Engine> || requires {
        { read.match_at(found) } -> std::same_as<Cursor>;
        { read.cursor_to(made.address()) } -> std::same_as<Cursor>;
        { changed.take_first(spares) } noexcept -> std::same_as<Slot>;
      };
      requires !with_leaves<Engine> || requires {
        { read.is_beyond_all(query, found) } -> std::same_as<bool>;
        { read.step_to_bound(at, query, found) } -> std::same_as<bool>;  // if it is near that hint
        changed.expect_hint_near(at);
        { read.has_room(found) } -> std::same_as<bool>;
        { changed.put(found, made) } noexcept -> std::same_as<Cursor>;  // where there is room
        { read.rank(query) } -> std::same_as<std::size_t>;              // of its lower bound
        { read.index_of(at) } -> std::same_as<std::size_t>;
        { read.nth(n) } -> std::same_as<Cursor>;  // for an element
        { read.distance(at, at) } -> std::same_as<std::size_t>;
        { changed.take_run(at, n, spares, keep) } noexcept -> std::same_as<std::size_t>;
        changed.fill(n, allocator, make_slot);
        changed.fill_like(read, on_model, allocator, copy_slot);
        // Work in bulk. overwriting.h, leaving.h and merging.h call `become`, `sift` and `as_tree`
        // only where the program's code could not notice.
        { changed.needs_to_become(read, spares) } -> std::same_as<needs>;
        { read.is_in_leaves() } -> std::same_as<bool>;
      };
      // Any other engine is filled all at once, as a copy of a model or for null afresh.
      requires with_leaves<Engine> || requires(std::span<const Slot> sorted) {
        { read.needs_to_erase(found, allocator) } -> std::same_as<needs>;
        { read.needs_of(read.plan_assignment(n, &read, allocator)) } -> std::same_as<needs>;
        changed.assign(read.plan_assignment(n, &read, allocator), sorted, &read, spares);
      };
    };

template <class Core>
using supply_for = supply<typename Core::engine_type::parts::source>;

}  // namespace todolist::internal
