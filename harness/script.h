// Scripts: calls of the whole interface of a set or a map, with exceptions at chosen points. They
// act on a main container, a spare one and a node handle. A trace is the porters' small part of
// this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "invariants/lists.h"

namespace todolist::invariants {

// Corpora hold these numbers, so a new call goes last. `amount` is the mapped value or the length
// of a run. Where a set lacks the member, it inserts or finds in some other way.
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
inline constexpr int call_count = static_cast<int>(call::move_abroad) + 1;

// Whether another container's elements, or new ones, take the place of the main one's.
bool replaces_main(call what);

struct operation {
  call what = call::emplace;
  trace_key key = 0;
  int amount = 0;
  int fault = 0;  // The point that throws, counting from 1, or 0 for none.

  bool operator==(const operation&) const = default;

  // The keys and values that the call takes as a range, if it takes one.
  std::vector<std::pair<trace_key, int>> run() const;

  bool dooms(trace_key present) const { return present >= key && present % (amount + 1) != 0; }
  trace_key near_key() const { return key + (amount % 17) - 8; }
};

// All that an operation returned.
struct result {
  std::optional<trace_key> key{};   // An iterator's or a node's; none for end().
  int value = 0;                    // Always 0 in a set.
  std::size_t count = 0;            // A bool or a number of elements.
  std::optional<trace_key> last{};  // Where a range ends.

  bool operator==(const result&) const = default;
};

struct script {
  static constexpr double epsilons[] = {0.2, 0.001, 0.01, 0.05, 0.1, 0.35, 0.5, 0.9};

  std::uint8_t epsilon_choice = 0;
  std::vector<operation> operations{};

  double epsilon() const { return epsilons[epsilon_choice % std::size(epsilons)]; }
  bool operator==(const script&) const = default;
};

std::string to_string(const result& returned);

std::string to_string(const operation& asked);

// ε, and one line for each operation.
std::string calls_of(const script& played);

// The same, and then the command that replays them, if bytes can say them.
std::string to_string(const script& played);

}  // namespace todolist::invariants
