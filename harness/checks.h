// The checker as the harness calls it: on copies of the lists, whoever made them, and with the
// checks that need a history. Each reports its first violation in each list.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/access_history.h"
#include "harness/trace.h"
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
                       const std::vector<Key>& keys, bool may_be_equal = false);

// Property 5. Requires lists that check_lists accepts.
violations check_recency(const bounds& limits, const trace_lists& lists,
                         const access_history& history);

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made);

// What a layout's check found, by key. Its Q must be `queue`, and then `others` more in any order.
violations violations_in(const layout_findings& layout, trace_key (*key_of)(const void* element),
                         const std::vector<trace_key>& queue, std::size_t others = 0);

}  // namespace todolist::harness
