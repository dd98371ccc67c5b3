// The calls that a script can make, and what the harness knows of each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace todolist::harness {

// The last three put new elements in the place of all that a container had.
enum class effect : std::uint8_t {
  reads,
  accesses,
  inserts,
  removes,
  merges,
  swaps,
  renews,
  copies,
  moves
};

// Which bound its comparisons are held to.
enum class searches : std::uint8_t { never, once, after_a_hint, freely };

// The elements that it is given as a range.
enum class run_of : std::uint8_t { none, consecutive, mixed, sorted, unique };

// Corpora hold the calls' numbers, so a new one goes last. `amount` is the mapped value or the
// length of a run. Where a set lacks the member, it inserts or finds in some other way.
// clang-format off
#define TODOLIST_SCRIPT_CALLS(CALL) \
  CALL(emplace,           inserts,  once,         none) \
  CALL(insert_copy,       inserts,  once,         none) \
  CALL(insert_move,       inserts,  once,         none) \
  CALL(insert_hint,       inserts,  after_a_hint, none)         /* at begin() */ \
  CALL(try_emplace,       inserts,  once,         none) \
  CALL(insert_or_assign,  inserts,  once,         none) \
  CALL(subscript,         inserts,  once,         none)         /* m[key] = amount */ \
  CALL(insert_node,       inserts,  once,         none)         /* the held node, under `key` */ \
  CALL(erase_key,         removes,  once,         none) \
  CALL(erase_at,          removes,  never,        none)         /* see operation::place_in */ \
  CALL(extract_key,       removes,  once,         none)         /* into the held node */ \
  CALL(extract_at,        removes,  never,        none) \
  CALL(find,              accesses, once,         none) \
  CALL(const_find,        reads,    once,         none) \
  CALL(contains,          accesses, once,         none) \
  CALL(at,                accesses, once,         none) \
  CALL(equal_range,       reads,    freely,       none) \
  CALL(step_back,         reads,    freely,       none)         /* from the upper bound */ \
  CALL(insert_range,      inserts,  freely,       consecutive)  /* falling if `amount` is odd */ \
  CALL(erase_range,       removes,  never,        none)         /* [key, key + amount) */ \
  CALL(erase_if,          removes,  never,        none)         /* see operation::dooms */ \
  CALL(merge,             merges,   freely,       none)         /* from the spare */ \
  CALL(swap,              swaps,    never,        none)         /* with the spare */ \
  CALL(copy,              copies,   never,        none)         /* over the spare */ \
  CALL(sorted_copy,       copies,   freely,       none)         /* by way of sorted_unique */ \
  CALL(move,              moves,    never,        none)         /* from the spare */ \
  CALL(clear,             renews,   never,        none) \
  CALL(lower_bound,       reads,    once,         none) \
  CALL(insert_right_hint, inserts,  after_a_hint, none) \
  CALL(insert_near_hint,  inserts,  after_a_hint, none)         /* at a key up to 8 away */ \
  CALL(insert_end_hint,   inserts,  after_a_hint, none)         /* at end() */ \
  CALL(insert_stale_hint, inserts,  after_a_hint, none)         /* at what it last returned */ \
  CALL(insert_node_hint,  inserts,  after_a_hint, none)         /* with the right hint */ \
  CALL(inserter,          inserts,  freely,       consecutive)  /* through std::inserter */ \
  CALL(insert_mixed,      inserts,  freely,       mixed)        /* sorted, and then not */ \
  CALL(construct_mixed,   renews,   freely,       mixed)        /* a new main container */ \
  CALL(construct_sorted,  renews,   freely,       sorted)       /* twice each if `amount` is odd */ \
  CALL(construct_unique,  renews,   freely,       unique)       /* by sorted_unique */ \
  CALL(construct_copy,    renews,   never,        none)         /* from the old one */ \
  CALL(move_abroad,       renews,   never,        none)         /* to another allocator and back */ \
  CALL(construct_abroad,  renews,   freely,       mixed)        /* with that other allocator */ \
  CALL(insert_made,       inserts,  freely,       mixed)        /* the iterator makes each */ \
  CALL(emplace_pointer,   inserts,  once,         none)         /* which the element adopts */ \
  CALL(emplace_converted, inserts,  once,         none)         /* its argument converts */ \
  CALL(try_converted,     inserts,  once,         none)         /* try_emplace, likewise */ \
  CALL(assign_converted,  inserts,  once,         none)         /* insert_or_assign, likewise */ \
  CALL(rank,              reads,    once,         none)         /* and nth(amount), index_of */ \
  CALL(merge_sibling,     inserts,  freely,       mixed)        /* from multi to unique, or back */
// clang-format on

#define TODOLIST_CALL_NAME(name, does, cost, takes) name,
enum class call : std::uint8_t { TODOLIST_SCRIPT_CALLS(TODOLIST_CALL_NAME) };

struct call_traits {
  const char* name;
  effect does;
  searches cost;
  run_of takes;
};

#define TODOLIST_CALL_TRAITS(name, does, cost, takes) \
  call_traits{#name, effect::does, searches::cost, run_of::takes},
inline constexpr std::array call_table = {TODOLIST_SCRIPT_CALLS(TODOLIST_CALL_TRAITS)};

constexpr const call_traits& traits_of(call what) {
  return call_table.at(static_cast<std::size_t>(what));
}

// Whether another container's elements, or new ones, take the place of the main one's.
constexpr bool replaces_main(call what) {
  return traits_of(what).does >= effect::swaps && traits_of(what).does != effect::copies;
}

constexpr bool inserts_node(call what) {
  return what == call::insert_node || what == call::insert_node_hint;
}
constexpr bool extracts(call what) { return what == call::extract_key || what == call::extract_at; }
constexpr bool converts(call what) {
  return what >= call::emplace_pointer && what <= call::assign_converted;
}

// A nested call looks up, inserts, erases or clears. Any other is skipped.
constexpr bool can_nest(call what) {
  const bool is_simple = traits_of(what).does <= effect::removes || what == call::clear;
  return is_simple && !inserts_node(what) && !extracts(what);
}

}  // namespace todolist::harness
