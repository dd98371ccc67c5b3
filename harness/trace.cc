#include "harness/trace.h"

#include <array>
#include <charconv>
#include <string>

namespace todolist::invariants {

std::string to_string(kind structure) { return structure == kind::plain ? "plain" : "working"; }

}  // namespace todolist::invariants

namespace todolist::harness {
namespace {

std::string shortest_decimal(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace

std::string to_string(verb action) {
  constexpr std::array names = {"new", "insert", "erase", "find", "lower_bound", "lists"};
  return names.at(static_cast<std::size_t>(action));
}

std::string to_string(const request& asked) {
  if (asked.action == verb::lists) return to_string(asked.action);
  const std::string argument = asked.action == verb::start
                                   ? to_string(asked.structure) + ' ' + shortest_decimal(asked.eps)
                                   : std::to_string(asked.key);
  return to_string(asked.action) + ' ' + argument;
}

std::string to_string(const reply& answer) {
  if (answer.action == verb::start) return "ok";
  if (answer.action == verb::lists) return to_string(answer.lists);
  std::string result = answer.yes ? "yes" : "no";
  if (answer.action == verb::lower_bound) result = answer.yes ? std::to_string(answer.key) : "none";
  return result + ' ' + std::to_string(answer.comparisons);
}

std::string to_string(const trace_lists& lists) {
  std::string text;
  for (const auto& list : lists) {
    text += text.empty() ? "[" : " [";
    for (const trace_key key : list) text += (text.back() == '[' ? "" : " ") + std::to_string(key);
    text += ']';
  }
  return text;
}

std::string to_string(const trace& requests) {
  std::string text;
  for (const request& asked : requests) text += to_string(asked) + '\n';
  return text;
}

}  // namespace todolist::harness
