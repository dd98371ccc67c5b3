// The calls that the driver makes, and how bytes or a seed choose them.
//
// The first byte chooses ε. The second says how many numbers are in use, from 16 to 65,536. Each
// four bytes after those are a call: what to do, two bytes of a number, and a length. Any string of
// bytes is valid, and keeps its meaning from release to release.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "todolist/epsilon.h"
#include "todolist/verify/any_keys.h"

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
  // These are played only with probes or with equal keys.
  contains,
  count,
  equal_range,
  // These are played only with equal keys.
  insert_many,
  merge,
  rebuild_equivalent,
  // This follows each lower_bound, where there are ranks.
  rank,
};

// A call on the key of `number`. Some also take the key of `other`, or those of the numbers
// between.
struct call {
  action what;
  int number = 0;
  int other = 0;
  bool by_probe = false;  // It takes the probe of `number`, and not the key.
  int steps = 0;          // Each iterator that it takes is so far past its lower bound.
};

inline std::string to_string(const call& made) {
  constexpr std::array forms = {"insert(A)",
                                "insert(lower_bound(B), A)",
                                "insert each of A up to B",
                                "insert each of B down to A",
                                "erase(A)",
                                "erase(lower_bound(A))",
                                "erase the range between A and B",
                                "erase each of A up to B",
                                "find(A)",
                                "lower_bound(A)",
                                "upper_bound(A)",
                                "insert(extract(A))",
                                "replace the container with a copy",
                                "move the container away and back",
                                "build the container again with sorted_unique",
                                "clear()",
                                "contains(A)",
                                "count(A)",
                                "equal_range(A)",
                                "insert(A) once for each of A up to B",
                                "merge a container of A up to B",
                                "build the container again with sorted_equivalent",
                                "nth(rank(A))"};
  const operand a{nullptr, made.by_probe ? operand::probe : operand::key, made.number};
  return invariants::filled(forms.at(static_cast<std::size_t>(made.what)),
                            {a, {nullptr, operand::key, made.other}}) +
         (made.steps == 0 ? "" : ", with each bound moved by " + std::to_string(made.steps));
}

inline epsilon epsilon_in(std::span<const std::uint8_t> bytes) {
  constexpr std::array choices = {0.2, 0.001, 0.5, 0.9};
  return epsilon(choices[bytes.empty() ? 0 : bytes[0] % choices.size()]);
}

inline action action_of(std::uint8_t byte) {
  if (byte == 255) return action::clear;
  // Each action's share of 32, in the enum's order. Inserts outnumber erases, so containers grow.
  constexpr std::array shares = {4, 3, 2, 1, 3, 2, 1, 1, 5, 3, 2, 2, 1, 1, 1};
  std::size_t chosen = 0;
  for (int rest = byte % 32; rest >= shares[chosen]; ++chosen) rest -= shares[chosen];
  return static_cast<action>(chosen);
}

// The calls that have a transparent form have no use for a length, so its byte chooses the form.
inline void choose_form(call& made, std::uint8_t byte) {
  using enum action;
  constexpr std::array lookups = {find, contains, count, equal_range};
  made.by_probe = byte % 2 == 1 && (made.what == erase || (made.what >= find && made.what < copy));
  if (made.by_probe && made.what == find) made.what = lookups[byte / 2U % lookups.size()];
}

// Equal keys need more forms, which the three spare bits of the action's byte choose.
inline void choose_among_equals(call& made, unsigned spare) {
  using enum action;
  constexpr std::array lookups = {find, find, count, equal_range};
  constexpr std::array steps = {0, 9, 3, 2, 1, -1, -2, -3};
  if (made.what == insert_with_hint || made.what == erase_at || made.what == erase_range)
    made.steps = steps[spare];
  if (made.what == insert_with_hint && made.other % 4 > 0) made.other = made.number;
  if (made.what == find && !made.by_probe) made.what = lookups[spare % 4];
  if (made.what == insert_rising && spare % 2 == 1) made.what = merge;
  if (made.what == insert_falling && spare % 2 == 1) made.what = insert_many;
  if (made.what == rebuild_sorted) made.what = rebuild_equivalent;
}

inline std::vector<call> calls_in(std::span<const std::uint8_t> bytes, bool with_probes = false,
                                  bool with_equal_keys = false) {
  std::vector<call> calls;
  for (std::size_t at = 2; at + 4 <= bytes.size(); at += 4) {
    const int numbers = 16 << (bytes[1] % 13);
    int number = (bytes[at + 1] + 256 * bytes[at + 2]) % numbers;
    if (with_equal_keys && bytes[at + 2] >= 64 && at > 2) number = calls.back().number;
    // Most lengths are short, and the longest is 1,912.
    const int length = (8 + bytes[at + 3] % 8) * (1 << (bytes[at + 3] / 32)) - 8;
    calls.push_back({action_of(bytes[at]), number, std::min(number + length, numbers - 1)});
    if (with_probes) choose_form(calls.back(), bytes[at + 3]);
    if (with_equal_keys) choose_among_equals(calls.back(), bytes[at] / 32U);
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
