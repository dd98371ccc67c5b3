// The linked pair take no allocator, so their test replaces the global operator new.
#pragma once

namespace todolist::tests {

struct failing_run {
  bool failed;  // Whether the work got as far as the allocation that fails.
  long leaked;  // Blocks that it allocated and did not free.
};

// Runs `work`, in which the allocation after the first `allowed` throws std::bad_alloc.
failing_run run_failing_new_at(long allowed, void (*work)());

}  // namespace todolist::tests
