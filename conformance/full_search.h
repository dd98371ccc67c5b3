// The comparisons of docs/algorithm.md's full search, worked out from the lists alone.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

struct comparison {
  std::size_t list;
  invariants::trace_key key;
  bool tests_equality;  // x < key, and not key < x
};

// Those that a request makes with a binary comparator, in order. `lists` must have the Properties.
std::vector<comparison> full_search(const invariants::trace_lists& lists,
                                    invariants::kind structure, const invariants::request& asked);

}  // namespace todolist::conformance
