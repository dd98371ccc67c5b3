// When to check a whole structure. That takes linear time, so on a large set only the answer and
// the count of comparisons are checked at every step.
#pragma once

#include <cstddef>
#include <limits>

namespace todolist::harness {

// With n > always_up_to keys, the check comes once in every n × steps_per_key steps, rounded down.
struct check_schedule {
  std::size_t always_up_to = std::numeric_limits<std::size_t>::max();
  double steps_per_key = 1;
  bool only_after_changes = false;  // Whether a step that should change nothing goes uncounted.

  bool is_due(std::size_t unchecked_steps, std::size_t n) const {
    const auto spacing = static_cast<std::size_t>(static_cast<double>(n) * steps_per_key);
    return unchecked_steps > 0 && (n <= always_up_to || unchecked_steps >= spacing);
  }
};

}  // namespace todolist::harness
