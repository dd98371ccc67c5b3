#include "invariants/lists.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace todolist::invariants {

std::vector<std::int64_t> search_path(const lists_of<std::int64_t>& lists, std::int64_t x) {
  std::vector<std::int64_t> tested;
  std::optional<std::int64_t> at;  // empty at a sentinel
  for (const auto& list : lists) {
    auto next = at ? std::upper_bound(list.begin(), list.end(), *at) : list.begin();
    for (; next != list.end(); ++next) {
      tested.push_back(*next);
      if (*next >= x) break;
      at = *next;
      if (&list != &lists.front()) break;  // Only L_0 is scanned.
    }
  }
  return tested;
}

std::string to_string(const trace_lists& lists) {
  std::string text;
  for (const auto& list : lists) {
    text += text.empty() ? "[" : " [";
    for (const trace_key key : list) {
      if (text.back() != '[') text += ' ';
      text += std::to_string(key);
    }
    text += ']';
  }
  return text;
}

}  // namespace todolist::invariants
