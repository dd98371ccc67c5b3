// The comparisons of docs/algorithm.md's full search, worked out from the lists alone.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/trace.h"

namespace todolist::harness {

struct comparison {
  std::size_t list;
  trace_key key;
  bool tests_equality;  // x < key, and not key < x
};

// Those that a request makes with a binary comparator, in order. `lists` must have the Properties.
std::vector<comparison> full_search(const trace_lists& lists, kind structure, const request& asked);

}  // namespace todolist::harness
