// Operations on two maps and a node handle, and the bytes that stand for them.
//
// Corpora hold these bytes, so their meaning never changes. The first picks ε. Each operation then
// takes four: verb + 32 × (key / 256), key % 256, amount, fault. Any bytes are a valid script.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace todolist::invariants {

// Verbs act on the main map. `amount` is the mapped value or the length of a run.
enum class map_verb : std::uint8_t {
  emplace,
  insert_copy,
  insert_move,
  insert_hint,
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
  merge,         // from the spare map
  swap,          // with the spare map
  copy,          // over the spare map
  sorted_copy,   // the same, by way of sorted_unique
  move,          // from the spare map
  clear,
};
inline constexpr int map_verb_count = static_cast<int>(map_verb::clear) + 1;

struct map_operation {
  map_verb verb = map_verb::emplace;
  int key = 0;     // 0 to 2,047
  int amount = 0;  // 0 to 255
  int fault = 0;   // the point that throws, 1 to 255, or 0 for none

  bool operator==(const map_operation&) const = default;

  // What insert_range inserts, in order, and what erase_if erases.
  std::vector<int> run() const;
  bool dooms(int present) const { return present >= key && present % (amount + 1) != 0; }
};

struct map_script {
  static constexpr double epsilons[] = {0.2, 0.001, 0.01, 0.05, 0.1, 0.35, 0.5, 0.9};

  std::uint8_t epsilon_choice = 0;
  std::vector<map_operation> operations;

  double epsilon() const { return epsilons[epsilon_choice % std::size(epsilons)]; }
  bool operator==(const map_script&) const = default;
};

map_script decode_script(std::span<const std::uint8_t> bytes);
std::vector<std::uint8_t> encode(const map_script& script);

// One line for each operation, and then the command that replays them.
std::string to_string(const map_script& script);

}  // namespace todolist::invariants
