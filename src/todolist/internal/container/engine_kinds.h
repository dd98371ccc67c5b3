// What the container layer asks of an engine.
//
// An engine arranges slots. It is handed each one ready made, and hands it back. Every engine has:
//
//   begin(), end(), lower_bound(query), find(query)    cursors
//   locate(query or cursor, place&), cursor_at(place)  where an update would go
//   is_only_match(query, place)                        after a locate that found a match
//   insert(place, allocator, make_slot), erase(place, allocator)
//   drain(allocator)                                   becomes empty, then destroys its elements
//   swap(engine)
//   access(place, allocator)                           if it adapts_to_access
//
// An update does all that can throw before its first change: it compares, then allocates, and then
// calls make_slot. So a failure loses nothing, and an argument may refer to another element.
#pragma once

namespace todolist::internal {

// An engine that keeps neighbours together can start at a hint, and work in bulk. The bulk
// operations destroy the elements that they drop.
//
//   is_beyond_all(query, place&), follows(hint), expect_hint_near(cursor)
//   erase_run(first, last, allocator)
//   fill(count, allocator, make_slot), fill_like(engine, allocator, make_slot)
//
// Any other has assign(slots, allocator) and assign_like(engine, slots, allocator).
template <class Engine>
concept with_leaves = requires { requires Engine::has_leaves; };

// An engine without leaves may keep an empty list from before.
template <class Engine>
bool may_hold_something(const Engine& engine) noexcept {
  return !with_leaves<Engine> || engine.size() > 0;
}

// Its cursors last as long as their elements, and check themselves. It has cursor_to(element), and
// take_first(allocator).
template <class Engine>
concept with_lasting_cursors = requires { requires Engine::keeps_cursors; };

// In place of a cursor, where an insert has no hint or the engine no use for one.
struct no_hint {};

}  // namespace todolist::internal
