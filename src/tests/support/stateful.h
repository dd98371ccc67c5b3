// A set whose comparator and allocator both have state, so that a test can tell whose it holds.
#pragma once

#include "harness/faults/heap_allocator.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {

struct direction {
  bool falling = false;
  int* comparisons = nullptr;

  bool operator()(int a, int b) const {
    if (comparisons != nullptr) ++*comparisons;
    return falling ? b < a : a < b;
  }
};

inline constexpr direction falling{.falling = true};

using stateful_set = set<int, direction, heap_allocator<int>>;

}  // namespace todolist::tests
