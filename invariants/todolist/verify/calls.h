// The calls that the driver makes, and how bytes or a seed choose them.
//
// The first byte chooses ε. The second says how many numbers are in use, from 16 to 65,536. Each
// four bytes after those are a call: what to do, two bytes of a number, and a length. Any string of
// bytes is valid, and keeps its meaning from release to release.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "todolist/epsilon.h"

namespace todolist::invariants::driver {

enum class action : std::uint8_t {
  insert,
  insert_with_hint,
  insert_rising,
  insert_falling,
  erase,
  erase_at,
  erase_range,
  erase_rising,
  find,
  lower_bound,
  upper_bound,
  reinsert_node,
  copy,
  move,
  rebuild_sorted,
  clear,
};

// A call on the key of `number`. Some also take the key of `other`, or those of the numbers
// between.
struct call {
  action what;
  int number = 0;
  int other = 0;
};

inline std::string to_string(const call& made) {
  const auto key = [](int number) { return "key(" + std::to_string(number) + ")"; };
  const std::string x = key(made.number);
  const std::string y = key(made.other);
  switch (made.what) {
    case action::insert:
      return "insert(" + x + ")";
    case action::insert_with_hint:
      return "insert(lower_bound(" + y + "), " + x + ")";
    case action::insert_rising:
      return "insert each of " + x + " up to " + y;
    case action::insert_falling:
      return "insert each of " + y + " down to " + x;
    case action::erase:
      return "erase(" + x + ")";
    case action::erase_at:
      return "erase(lower_bound(" + x + "))";
    case action::erase_range:
      return "erase the range between " + x + " and " + y;
    case action::erase_rising:
      return "erase each of " + x + " up to " + y;
    case action::find:
      return "find(" + x + ")";
    case action::lower_bound:
      return "lower_bound(" + x + ")";
    case action::upper_bound:
      return "upper_bound(" + x + ")";
    case action::reinsert_node:
      return "insert(extract(" + x + "))";
    case action::copy:
      return "replace the container with a copy";
    case action::move:
      return "move the container away and back";
    case action::rebuild_sorted:
      return "build the container again with sorted_unique";
    case action::clear:
      break;
  }
  return "clear()";
}

inline epsilon epsilon_in(std::span<const std::uint8_t> bytes) {
  constexpr std::array choices = {0.2, 0.001, 0.5, 0.9};
  return epsilon(choices[bytes.empty() ? 0 : bytes[0] % choices.size()]);
}

inline std::vector<call> calls_in(std::span<const std::uint8_t> bytes) {
  // Inserts outnumber erases and clear() is rare, so that containers grow.
  using enum action;
  constexpr std::array choices = {insert,
                                  insert,
                                  insert,
                                  insert,
                                  insert_with_hint,
                                  insert_with_hint,
                                  insert_with_hint,
                                  insert_rising,
                                  insert_rising,
                                  insert_falling,
                                  erase,
                                  erase,
                                  erase,
                                  erase_at,
                                  erase_at,
                                  erase_range,
                                  erase_rising,
                                  find,
                                  find,
                                  find,
                                  find,
                                  find,
                                  lower_bound,
                                  lower_bound,
                                  lower_bound,
                                  upper_bound,
                                  upper_bound,
                                  reinsert_node,
                                  reinsert_node,
                                  copy,
                                  move,
                                  rebuild_sorted};
  std::vector<call> calls;
  for (std::size_t at = 2; at + 4 <= bytes.size(); at += 4) {
    const int numbers = 16 << (bytes[1] % 13);
    const action what = bytes[at] == 255 ? clear : choices[bytes[at] % choices.size()];
    const int number = (bytes[at + 1] + 256 * bytes[at + 2]) % numbers;
    // Most lengths are short, and the longest is 1,912.
    const int length = (8 + bytes[at + 3] % 8) * (1 << (bytes[at + 3] / 32)) - 8;
    calls.push_back({what, number, number + length < numbers ? number + length : numbers - 1});
  }
  return calls;
}

// By SplitMix64, so that a seed means the same with every standard library.
inline std::vector<std::uint8_t> bytes_of_seed(std::uint64_t seed) {
  constexpr std::size_t calls = 250;
  std::vector<std::uint8_t> bytes(2 + 4 * calls);
  for (std::uint8_t& byte : bytes) {
    std::uint64_t mixed = seed += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ mixed >> 30U) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ mixed >> 27U) * 0x94d049bb133111ebU;
    byte = static_cast<std::uint8_t>(mixed >> 56U);
  }
  // Tiny containers have code of their own, so the first calls keep to a few numbers.
  for (std::size_t at = 2; at < bytes.size() / 4; at += 4) {
    bytes[at + 1] %= 6;
    bytes[at + 2] = 0;
    bytes[at + 3] %= 3;
  }
  return bytes;
}

}  // namespace todolist::invariants::driver
