// Steps down the lists, and notes each comparison.
#include "harness/full_search.h"

#include <algorithm>
#include <optional>

namespace todolist::harness {
namespace {

bool is_square(std::size_t i) {
  std::size_t root = 0;
  while (root * root < i) ++root;
  return root * root == i;
}

}  // namespace

std::vector<comparison> full_search(const trace_lists& lists, kind structure,
                                    const request& asked) {
  const bool working = structure == kind::working;
  std::vector<comparison> made;
  std::optional<trace_key> at;  // empty at a sentinel
  for (std::size_t i = 0; i < lists.size(); ++i) {
    const auto& list = lists[i];
    auto next = at ? std::upper_bound(list.begin(), list.end(), *at) : list.begin();
    for (bool may_step = true; may_step && next != list.end(); may_step = working && i == 0) {
      made.push_back({i, *next, false});
      if (*next >= asked.key) break;
      at = *next++;
    }
    const bool tests_equality = i + 1 == lists.size() || (working && is_square(i));
    if (tests_equality && asked.action != verb::lower_bound && next != list.end()) {
      made.push_back({i, *next, true});
      if (*next == asked.key) break;
    }
  }
  return made;
}

}  // namespace todolist::harness
