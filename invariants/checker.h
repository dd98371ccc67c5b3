// The checker as the harness and the judge call it: on copies of the lists, whoever made them, and
// with the checks that need a history. Key is int, std::int64_t or std::string, ordered by <.
//
//   const bounds limits(kind::plain, 0.2);
//   const violations found = check_lists(limits, copy_lists(set), sorted_keys);
//
// Each check reports its first violation in each list, and takes about linear time.
#pragma once

#include <cstddef>
#include <vector>

#include <todolist/verify/bounds.h>
#include <todolist/verify/properties.h>
#include <todolist/verify/violation.h>
#include "invariants/access_history.h"
#include "invariants/lists.h"

namespace todolist::invariants {

// Order, height, Properties 1 to 4 and space. `keys` are those that the set should hold, in order.
template <class Key>
violations check_lists(const bounds& limits, const lists_of<Key>& lists,
                       const std::vector<Key>& keys);

// Property 5. Requires lists that check_lists accepts.
template <class Key>
violations check_recency(const bounds& limits, const lists_of<Key>& lists,
                         const access_history<Key>& history);

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made);

}  // namespace todolist::invariants
