// Follows n and h through a trace, ahead of playing it.
#include "conformance/judge/looks.h"

#include <algorithm>
#include <unordered_set>

#include "harness/check_schedule.h"
#include "todolist/verify/bounds.h"

namespace todolist::conformance {

using harness::verb;

std::vector<std::size_t> sizes_after(const harness::trace& requests) {
  std::unordered_set<harness::trace_key> keys;
  std::vector<std::size_t> sizes;
  for (const harness::request& asked : requests) {
    if (asked.action == verb::start) keys.clear();
    if (asked.action == verb::insert) keys.insert(asked.key);
    if (asked.action == verb::erase) keys.erase(asked.key);
    sizes.push_back(keys.size());
  }
  return sizes;
}

looks usual_looks(const harness::trace& requests, bool sparse) {
  const std::vector<std::size_t> sizes = sizes_after(requests);
  const harness::check_schedule schedule{always_look_up_to, sparse ? 1 : 1.0 / 8};
  looks after(requests.size());
  invariants::bounds limits(harness::default_kind, harness::default_epsilon);
  int h = 0;
  std::size_t unseen = 0;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const harness::request& asked = requests[i];
    if (asked.action == verb::start) limits = {asked.structure, asked.eps};
    const std::size_t n = sizes[i];
    const int least = limits.least_height(n);
    const bool h_changes = h < least || h > least + 1;
    h = asked.action == verb::start ? 0 : std::clamp(h, least, least + 1);
    const bool is_last = i + 1 == requests.size() || requests[i + 1].action == verb::start;
    const bool due = schedule.is_due(++unseen, n) || h_changes || is_last;
    after[i] = due && asked.action != verb::lists;
    if (due || asked.action == verb::lists) unseen = 0;
  }
  return after;
}

looks spread_looks(std::size_t length, std::size_t first, std::size_t count) {
  const std::size_t spacing = (length - first + count - 1) / count;
  looks after(length);
  for (std::size_t back = 1; back <= length - first; back += spacing) after[length - back] = true;
  return after;
}

}  // namespace todolist::conformance
