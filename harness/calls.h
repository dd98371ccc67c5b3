// The calls that a script can make, and what the harness knows of each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace todolist::harness {

// Corpora hold these numbers, so a new call goes last, here and in the table below. `amount` is the
// mapped value or the length of a run. Where a set lacks the member, it inserts or finds in some
// other way.
enum class call : std::uint8_t {
  emplace,
  insert_copy,
  insert_move,
  insert_hint,  // at begin()
  try_emplace,
  insert_or_assign,
  subscript,    // m[key] = amount
  insert_node,  // the held node, if any, under `key`
  erase_key,
  erase_at,     // the lower bound of `key`, if any
  extract_key,  // into the held node
  extract_at,
  find,
  const_find,
  contains,
  at,
  equal_range,
  step_back,     // from the upper bound of `key`
  insert_range,  // `amount` keys from `key` on, rising if `amount` is even and else falling
  erase_range,   // the keys from `key` to just short of `key + amount`
  erase_if,      // the keys that are not below `key` nor a multiple of `amount + 1`
  merge,         // from the spare
  swap,          // with the spare
  copy,          // over the spare
  sorted_copy,   // the same, by way of sorted_unique
  move,          // from the spare
  clear,
  lower_bound,
  insert_right_hint,
  insert_near_hint,   // at the lower bound of a key up to 8 away
  insert_end_hint,    // at end()
  insert_stale_hint,  // at what the last such call returned, whatever has happened since
  insert_node_hint,   // as insert_node, with the right hint
  inserter,           // insert_range's keys, through std::inserter
  insert_mixed,       // a range that starts sorted, and then jumps about and repeats keys
  construct_mixed,    // the main container, anew from that range
  construct_sorted,   // from every second key, each of them twice if `amount` is odd
  construct_unique,   // from every second key, by sorted_unique
  construct_copy,     // from itself
  move_abroad,        // to another allocator and back
};

// Which bound its comparisons are held to.
enum class searches : std::uint8_t { never, once, after_a_hint, freely };

// `takes_spare` both replaces the main container's elements and changes the spare.
enum class effect : std::uint8_t { within_main, touches_spare, replaces_main, takes_spare };

// The range of elements that it is given.
enum class run_of : std::uint8_t { nothing, consecutive, mixed, sorted, unique };

struct call_traits {
  call what;
  const char* name;
  searches cost;
  effect does = effect::within_main;
  run_of takes = run_of::nothing;
};

inline constexpr auto call_table = std::to_array<call_traits>({
    {call::emplace, "emplace", searches::once},
    {call::insert_copy, "insert_copy", searches::once},
    {call::insert_move, "insert_move", searches::once},
    {call::insert_hint, "insert_hint", searches::after_a_hint},
    {call::try_emplace, "try_emplace", searches::once},
    {call::insert_or_assign, "insert_or_assign", searches::once},
    {call::subscript, "subscript", searches::once},
    {call::insert_node, "insert_node", searches::once},
    {call::erase_key, "erase_key", searches::once},
    {call::erase_at, "erase_at", searches::never},
    {call::extract_key, "extract_key", searches::once},
    {call::extract_at, "extract_at", searches::never},
    {call::find, "find", searches::once},
    {call::const_find, "const_find", searches::once},
    {call::contains, "contains", searches::once},
    {call::at, "at", searches::once},
    {call::equal_range, "equal_range", searches::freely},
    {call::step_back, "step_back", searches::freely},
    {call::insert_range, "insert_range", searches::freely, effect::within_main,
     run_of::consecutive},
    {call::erase_range, "erase_range", searches::never},
    {call::erase_if, "erase_if", searches::never},
    {call::merge, "merge", searches::freely, effect::touches_spare},
    {call::swap, "swap", searches::never, effect::takes_spare},
    {call::copy, "copy", searches::never, effect::touches_spare},
    {call::sorted_copy, "sorted_copy", searches::freely, effect::touches_spare},
    {call::move, "move", searches::never, effect::takes_spare},
    {call::clear, "clear", searches::never, effect::replaces_main},
    {call::lower_bound, "lower_bound", searches::once},
    {call::insert_right_hint, "insert_right_hint", searches::after_a_hint},
    {call::insert_near_hint, "insert_near_hint", searches::after_a_hint},
    {call::insert_end_hint, "insert_end_hint", searches::after_a_hint},
    {call::insert_stale_hint, "insert_stale_hint", searches::after_a_hint},
    {call::insert_node_hint, "insert_node_hint", searches::after_a_hint},
    {call::inserter, "inserter", searches::freely, effect::within_main, run_of::consecutive},
    {call::insert_mixed, "insert_mixed", searches::freely, effect::within_main, run_of::mixed},
    {call::construct_mixed, "construct_mixed", searches::freely, effect::replaces_main,
     run_of::mixed},
    {call::construct_sorted, "construct_sorted", searches::freely, effect::replaces_main,
     run_of::sorted},
    {call::construct_unique, "construct_unique", searches::freely, effect::replaces_main,
     run_of::unique},
    {call::construct_copy, "construct_copy", searches::never, effect::replaces_main},
    {call::move_abroad, "move_abroad", searches::never, effect::replaces_main},
});
inline constexpr int call_count = call_table.size();

constexpr const call_traits& traits_of(call what) {
  return call_table.at(static_cast<std::size_t>(what));
}

static_assert(
    [] {
      for (const call_traits& row : call_table) {
        if (&traits_of(row.what) != &row) return false;
      }
      return true;
    }(),
    "the table must have the order of the enum");

// Whether another container's elements, or new ones, take the place of the main one's.
constexpr bool replaces_main(call what) {
  const effect does = traits_of(what).does;
  return does == effect::replaces_main || does == effect::takes_spare;
}

constexpr bool touches_spare(call what) {
  const effect does = traits_of(what).does;
  return does == effect::touches_spare || does == effect::takes_spare;
}

}  // namespace todolist::harness
