// `todolist conform`: judges a port.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

inline constexpr int least_b = 2;
inline constexpr int greatest_b = 6;

struct conform_options {
  std::vector<std::string> command;
  std::vector<invariants::kind> kinds = {invariants::kind::plain, invariants::kind::working};
  bool any_shape = false;
  int b = 0;  // If not 0, the port is of the blocked layout, and `kinds` is the plain one alone.
  bool exact_counts = false;
  bool large = false;
  std::size_t large_keys = 200'000;
  std::int64_t seed = 1;
  std::int64_t traces = 100;  // random ones, of each kind
  double timeout = 5;         // in seconds, for each reply
  double shrink = 10;         // in seconds
  std::string replay;         // A trace to play in place of all the others.
};

// Prints progress on standard error and the verdict on standard output, and returns the exit
// status. Throws input_error.
int conform(const conform_options& options);

}  // namespace todolist::conformance
