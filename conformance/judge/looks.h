// When to ask a port for its lists. A look takes linear time, so a large set cannot have one after
// every request. Each trace here begins with a start.
#pragma once

#include <algorithm>
#include <cstddef>
#include <unordered_set>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/check_schedule.h"
#include "todolist/verify/bounds.h"

namespace todolist::conformance {

inline constexpr std::size_t always_look_up_to = 64;  // keys

// For each request of a trace, whether a look follows it.
using looks = std::vector<bool>;

inline bool has_key(const request& asked) {
  return asked.action != verb::start && asked.action != verb::lists;
}

// n after each request.
inline std::vector<std::size_t> sizes_after(const trace& requests) {
  std::unordered_set<trace_key> keys;
  std::vector<std::size_t> sizes;
  for (const request& asked : requests) {
    if (asked.action == verb::start) keys.clear();
    if (asked.action == verb::insert) keys.insert(asked.key);
    if (asked.action == verb::erase) keys.erase(asked.key);
    sizes.push_back(keys.size());
  }
  return sizes;
}

// Every n/8 requests, or every n if `sparse`, and at the end of each trace. Also whenever h
// changes: a wrong threshold shows only until the next full rebuild.
inline looks usual_looks(const trace& requests, bool sparse) {
  const std::vector<std::size_t> sizes = sizes_after(requests);
  const check_schedule schedule{always_look_up_to, sparse ? 1 : 1.0 / 8};
  looks after(requests.size());
  bounds limits(default_kind, default_epsilon);
  int h = 0;
  for (std::size_t i = 0, unseen = 0; i < requests.size(); ++i) {
    const request& asked = requests[i];
    if (asked.action == verb::start) limits = {asked.structure, asked.eps};
    const int least = limits.least_height(sizes[i]);
    const bool h_changes = h < least || h > least + 1;
    h = asked.action == verb::start ? 0 : std::clamp(h, least, least + 1);
    const bool is_last = i + 1 == requests.size() || requests[i + 1].action == verb::start;
    const bool due = schedule.is_due(++unseen, sizes[i]) || h_changes || is_last;
    after[i] = due && asked.action != verb::lists;
    if (due || asked.action == verb::lists) unseen = 0;
  }
  return after;
}

}  // namespace todolist::conformance
