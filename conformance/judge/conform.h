// `todolist conform`: judges a port.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

using namespace harness;  // NOLINT(google-build-using-namespace)

// What every command exits with.
inline constexpr int all_holds = 0;
inline constexpr int rule_broken = 1;  // by the library or by a port
inline constexpr int bad_input = 2;    // or a bad call

struct conform_options {
  std::vector<std::string> command;
  std::vector<kind> kinds = {kind::plain, kind::working};
  bool any_shape = false;     // The port's lists need only have the Properties.
  int b = 0;                  // If not 0, they are the blocked layout's, and the kind is plain.
  bool exact_counts = false;  // Its counts are those of the full search.
  bool large = false;
  std::size_t large_keys = 200'000;
  std::int64_t seed = 1;
  std::int64_t traces = 100;  // random ones, of each kind
  double timeout = 5;         // in seconds, for each reply
  double shrink = 10;         // in seconds
  std::string replay;         // A trace to play in place of all the others.

  // Otherwise the reference makes the full search on the very lists that the port must have.
  bool counts_follow_own_lists() const { return any_shape || b != 0; }
};

// The name in the catalog of the layout that a port is compared with.
inline std::string reference_layout(int b) {
  return b == 0 ? "linked" : "blocked with b = " + std::to_string(b);
}

// Prints progress on standard error and the verdict on standard output, and returns the exit
// status. Throws input_error.
int conform(const conform_options& options);

}  // namespace todolist::conformance
