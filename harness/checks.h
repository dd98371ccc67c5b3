// The checker as the harness calls it: on copies of the lists, whoever made them, and with the
// checks that need a history. Each reports its first violation in each list.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "harness/model.h"
#include "todolist/verify/layout_findings.h"

namespace todolist::harness {

template <class Set>
lists_of<typename Set::key_type> copy_lists(const Set& set) {
  lists_of<typename Set::key_type> lists;
  for (int i = 0; i <= set.height(); ++i) {
    auto& list = lists.emplace_back();
    for (const auto& key : set.level(i)) list.push_back(key);
  }
  return lists;
}

// Order, height, Properties 1 to 4 and space. `keys` are those that the set should hold, in order.
template <class Key>
violations check_lists(const bounds& limits, const lists_of<Key>& lists,
                       const std::vector<Key>& keys, bool may_be_equal = false) {
  struct by_value {
    static bool before(const Key& a, const Key& b) { return a < b; }
    static std::string text(const Key& key) { return invariants::text_of(key); }
  };
  violations found = check_properties(limits, lists, keys, by_value(), may_be_equal);
  for (violation& one : found) one.place.clear();  // The keys say where.
  return found;
}

// Property 5. Requires lists that check_lists accepts.
violations check_recency(const bounds& limits, const trace_lists& lists,
                         const access_history& history);

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made);

struct comparison {
  std::size_t list;
  trace_key key;
  bool tests_equality;  // x < key, and not key < x
};

// The comparisons of docs/algorithm.md's full search with a binary comparator, in order. `lists`
// must have the Properties.
inline std::vector<comparison> full_search(const trace_lists& lists, kind structure,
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
    const auto root = static_cast<std::size_t>(std::sqrt(i));
    const bool tests_equality = i + 1 == lists.size() || (working && root * root == i);
    if (tests_equality && asked.action != verb::lower_bound && next != list.end()) {
      made.push_back({i, *next, true});
      if (*next == asked.key) break;
    }
  }
  return made;
}

// A search for x must have compared the keys that the lists put in its way.
violations check_search_path(const trace_lists& lists, kind structure, trace_key x,
                             bool tests_equality, const std::vector<trace_key>& compared);

// The two must differ.
violation lowest_difference(const trace_lists& expected, const trace_lists& actual,
                            const std::string& twin);

// What a layout's check found, by key. Its Q must be `queue`, and then `others` more in any order.
violations violations_in(const layout_findings& layout, trace_key (*key_of)(const void* element),
                         const std::vector<trace_key>& queue, std::size_t others = 0);

}  // namespace todolist::harness
