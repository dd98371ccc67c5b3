// Requests, replies and traces as values, and the lines of text that stand for them.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "todolist/verify/bounds.h"
#include "todolist/verify/properties.h"

namespace todolist::harness {

// The harness speaks in the checker's terms: kinds, lists, bounds and violations.
using namespace invariants;  // NOLINT(google-build-using-namespace)
using invariants::to_string;

// The keys of every trace. Other key types stand for these.
using trace_key = std::int64_t;
using trace_lists = lists_of<trace_key>;

// `start` is spelled "new" in a trace.
enum class verb : std::uint8_t { start, insert, erase, find, lower_bound, lists };

// What a trace without a "new" line starts as.
inline constexpr kind default_kind = kind::plain;
inline constexpr double default_epsilon = 0.2;

struct request {
  verb action = verb::lists;
  trace_key key = 0;              // for insert, erase, find and lower_bound
  kind structure = default_kind;  // for start
  double eps = default_epsilon;   // for start

  static request start(kind structure, double eps) { return {verb::start, 0, structure, eps}; }
  static request insert(trace_key key) { return {verb::insert, key}; }
  static request erase(trace_key key) { return {verb::erase, key}; }
  static request find(trace_key key) { return {verb::find, key}; }
  static request lower_bound(trace_key key) { return {verb::lower_bound, key}; }
  static request lists() { return {verb::lists}; }

  bool operator==(const request&) const = default;
};

using trace = std::vector<request>;

// Fields that do not belong to the action keep their defaults.
struct reply {
  verb action = verb::start;  // of the request that this answers
  bool yes = false;           // the keys changed, the key was found, or there is a lower bound
  trace_key key = 0;          // the lower bound
  std::size_t comparisons = 0;
  trace_lists lists{};

  bool operator==(const reply&) const = default;
};

inline std::string to_string(verb action) {
  constexpr std::array names = {"new", "insert", "erase", "find", "lower_bound", "lists"};
  return names.at(static_cast<std::size_t>(action));
}

// ε is printed in the fewest digits that read back exactly.
inline std::string to_string(const request& asked) {
  if (asked.action == verb::lists) return to_string(asked.action);
  if (asked.action != verb::start) return to_string(asked.action) + ' ' + std::to_string(asked.key);
  std::array<char, 32> eps{};
  std::to_chars(eps.data(), &eps.back(), asked.eps);
  return "new " + to_string(asked.structure) + ' ' + eps.data();
}

// As in `[] [8] [3 8]`.
inline std::string to_string(const trace_lists& lists) {
  std::string text;
  for (const auto& list : lists) {
    text += text.empty() ? "[" : " [";
    for (const trace_key key : list) text += (text.back() == '[' ? "" : " ") + std::to_string(key);
    text += ']';
  }
  return text;
}

inline std::string to_string(const reply& answer) {
  if (answer.action == verb::start) return "ok";
  if (answer.action == verb::lists) return to_string(answer.lists);
  std::string result = answer.yes ? "yes" : "no";
  if (answer.action == verb::lower_bound) result = answer.yes ? std::to_string(answer.key) : "none";
  return result + ' ' + std::to_string(answer.comparisons);
}

// One line for each request, each with its line end.
inline std::string to_string(const trace& requests) {
  std::string text;
  for (const request& asked : requests) text += to_string(asked) + '\n';
  return text;
}

}  // namespace todolist::harness
