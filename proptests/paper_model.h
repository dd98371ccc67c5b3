// A todolist on plain vectors that can follow the paper's text where this project departs from it.
// With no switch set it holds the same lists as the linked pair.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/trace.h"
#include "todolist/verify/bounds.h"

namespace todolist::proptests {

// Each switch takes one rule as the paper prints it.
struct as_printed {
  bool grows_past_ceiling = false;      // h grows when n > ⌈(2 - ε)^h⌉.
  bool grows_by_one = false;            // h grows by one.
  bool shrinks_below_ceiling = false;   // h shrinks by one when n < ⌈(2 - ε)^(h-2)⌉.
  bool space_sums_to_n = false;         // The space rule sums |L_1| to |L_n|.
  bool starts_at_half_epsilon = false;  // A working rebuild starts where |L_i| <= (2 - ε/2)^i.
  bool labels_up_to_j = false;          // L_(j-1) takes labels up to (2 - ε)^j.
  bool rebuilds_every_access = false;
  bool equality_only_at_squares = false;
  bool fills_with_even_positions = false;  // "Every second value", whichever keys are recent.
};

class paper_model {
 public:
  paper_model(invariants::kind structure, double eps) : limits_(structure, eps), eps_(eps) {}

  as_printed reading;

  // Returns the reply's yes or no. Takes insert, erase and find.
  bool apply(const harness::request& asked);

  const harness::trace_lists& lists() const { return lists_; }
  std::size_t work() const { return work_; }  // Nodes that rebuilds have walked.
  bool stuck() const { return stuck_; }  // Whether a partial rebuild found no list to start at.

 private:
  using key = harness::trace_key;

  int height() const { return static_cast<int>(lists_.size()) - 1; }
  bool working() const { return limits_.structure() == invariants::kind::working; }
  bool finds(key x) const;
  void raise(key x);
  void settle();
  int settled_height() const;
  std::size_t counted_space() const;
  double most_to_start_from(int i) const;
  void rebuild(int i);

  invariants::bounds limits_;
  double eps_;
  harness::trace_lists lists_{{}};
  std::vector<key> queue_;  // Q, front last
  std::size_t work_ = 0;
  bool stuck_ = false;
};

}  // namespace todolist::proptests
