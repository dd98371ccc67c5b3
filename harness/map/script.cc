// A script as bytes and as text.
#include "harness/map/script.h"

#include <array>
#include <cstddef>

namespace todolist::invariants {
namespace {

constexpr int verb_codes = 32;

constexpr auto verb_names = std::to_array<const char*>(
    {"emplace",      "insert_copy", "insert_move", "insert_hint", "try_emplace", "insert_or_assign",
     "subscript",    "insert_node", "erase_key",   "erase_at",    "extract_key", "extract_at",
     "find",         "const_find",  "contains",    "at",          "equal_range", "step_back",
     "insert_range", "erase_range", "erase_if",    "merge",       "swap",        "copy",
     "sorted_copy",  "move",        "clear"});
static_assert(verb_names.size() == map_verb_count && map_verb_count <= verb_codes);

}  // namespace

std::vector<int> map_operation::run() const {
  std::vector<int> keys;
  for (int i = 0; i < amount; ++i) keys.push_back(amount % 2 == 0 ? key + i : key - i);
  return keys;
}

map_script decode_script(std::span<const std::uint8_t> bytes) {
  map_script script;
  if (!bytes.empty()) script.epsilon_choice = bytes[0];
  for (std::size_t at = 1; at + 4 <= bytes.size(); at += 4) {
    // A code that has no verb yet is skipped.
    if (bytes[at] % verb_codes >= map_verb_count) continue;
    script.operations.push_back({.verb = static_cast<map_verb>(bytes[at] % verb_codes),
                                 .key = (bytes[at] / verb_codes * 256) + bytes[at + 1],
                                 .amount = bytes[at + 2],
                                 .fault = bytes[at + 3]});
  }
  return script;
}

std::vector<std::uint8_t> encode(const map_script& script) {
  std::vector<std::uint8_t> bytes{script.epsilon_choice};
  for (const auto& [verb, key, amount, fault] : script.operations) {
    for (const int byte : {static_cast<int>(verb) + (key / 256 * verb_codes), key, amount, fault}) {
      bytes.push_back(static_cast<std::uint8_t>(byte));
    }
  }
  return bytes;
}

std::string to_string(const map_script& script) {
  std::string text = "epsilon " + std::to_string(script.epsilon()) + "\n";
  for (const auto& [verb, key, amount, fault] : script.operations) {
    text += verb_names.at(static_cast<std::size_t>(verb));
    text += " key " + std::to_string(key) + ", amount " + std::to_string(amount);
    text += fault == 0 ? "\n" : ", throwing at point " + std::to_string(fault) + "\n";
  }
  text += "Replay: bazel run //harness/map:replay -- ";
  for (const std::uint8_t byte : encode(script)) {
    constexpr const char* digits = "0123456789abcdef";
    text += {digits[byte / 16], digits[byte % 16]};
  }
  return text + "\n";
}

}  // namespace todolist::invariants
