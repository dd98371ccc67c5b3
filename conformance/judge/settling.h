// Works out which settle rule a request calls for, so that a report can point to it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "conformance/judge/conform.h"
#include "todolist/verify/bounds.h"

namespace todolist::conformance {

struct settling {
  trace_lists spliced;  // The lists after the request's splices, before settling.
  int rule = 0;         // 1, 2 or 3, or 0 if none applies
  int start = 0;        // the i of the rule's rebuild(i)
};

inline void add_everywhere(trace_lists& lists, trace_key key) {
  for (auto& list : lists) {
    const auto at = std::lower_bound(list.begin(), list.end(), key);
    if (at == list.end() || *at != key) list.insert(at, key);
  }
}

// Whether the request is one that settles.
inline bool splice(trace_lists& lists, kind structure, const request& asked) {
  const auto& keys = lists.back();
  const bool present = std::binary_search(keys.begin(), keys.end(), asked.key);
  if (asked.action == verb::erase && present) {
    for (auto& list : lists) std::erase(list, asked.key);
    const auto successor = std::lower_bound(keys.begin(), keys.end(), asked.key);
    if (successor != keys.end()) add_everywhere(lists, *successor);
    return true;
  }
  const bool is_insert = asked.action == verb::insert;
  const bool rises = structure == kind::plain
                         ? is_insert && !present
                         : is_insert || (asked.action == verb::find && present);
  if (rises) add_everywhere(lists, asked.key);
  return rises;
}

// Empty if the request leaves the lists alone. `lists` must have the Properties.
inline std::optional<settling> settling_for(const bounds& limits, trace_lists lists,
                                            const request& asked) {
  if (!splice(lists, limits.structure(), asked)) return std::nullopt;
  const bool plain = limits.structure() == kind::plain;
  const std::size_t n = lists.back().size();
  const int h = static_cast<int>(lists.size()) - 1;
  const int least = limits.least_height(n);
  if (h < least || h > least + 1) return settling{lists, 1, std::clamp(h, least, least + 1)};

  std::size_t nodes = 0;
  for (const auto& list : lists) nodes += list.size();
  if (plain && nodes > limits.most_nodes(n)) return settling{lists, 2, h};

  int i = 0;
  while (lists[i].size() > (plain ? limits.cap(i) : limits.room(i))) ++i;
  return settling{std::move(lists), i == 0 ? 0 : 3, i};
}

// The rule, H(n), and the sizes and limits of the lists that rule 3 decides by.
inline std::string explained(const settling& step, const bounds& limits) {
  const std::string start = std::to_string(step.start);
  const std::string rule = "settle rule " + std::to_string(step.rule) + " calls for " +
                           (step.rule == 1 ? "h = " + start + " and " : "") + "rebuild(" + start +
                           ")";
  const bool plain = limits.structure() == kind::plain;
  const std::size_t n = step.spliced.back().size();
  std::string text = "After its splices, " + (step.rule == 0 ? "no settle rule applies" : rule) +
                     ".\nH(" + std::to_string(n) + ") = " + std::to_string(limits.least_height(n)) +
                     '.';
  const int last = step.rule == 3 ? step.start : 0;
  for (int i = 0; i <= last; i = std::max(i + 1, last - 1)) {
    const std::string index = std::to_string(i);
    text += " |L_" + index + "| = " + std::to_string(step.spliced[i].size()) + " and " +
            (plain ? "cap(" : "room(") + index +
            ") = " + std::to_string(plain ? limits.cap(i) : limits.room(i)) + '.';
  }
  return text + '\n';
}

}  // namespace todolist::conformance
