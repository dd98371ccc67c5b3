// Throwing on demand. The test allocator, comparator and elements call fault_point(), and a
// fault_plan makes the k-th such call throw.
#pragma once

#include <exception>

namespace todolist::tests {

struct injected_fault : std::exception {
  const char* what() const noexcept override { return "injected fault"; }
};

class fault_plan {
 public:
  // Points count from 1. A plan for point 0 never fires.
  explicit fault_plan(int point) noexcept : remaining_(point) { current() = this; }
  fault_plan(const fault_plan&) = delete;
  fault_plan& operator=(const fault_plan&) = delete;
  ~fault_plan() { current() = nullptr; }

  bool fired() const noexcept { return fired_; }

  static void pass_point() {
    fault_plan* plan = current();
    if (plan == nullptr || plan->remaining_ == 0 || --plan->remaining_ > 0) return;
    plan->fired_ = true;
    throw injected_fault();
  }

 private:
  static fault_plan*& current() noexcept {
    static fault_plan* plan = nullptr;
    return plan;
  }

  int remaining_;
  bool fired_ = false;
};

inline void fault_point() { fault_plan::pass_point(); }

struct fault_outcome {
  bool fired;
  bool threw;  // an operation that can do without what failed may absorb the fault
};

template <class Operation>
fault_outcome with_fault_at(int point, Operation&& operation) {
  const fault_plan plan(point);
  try {
    operation();
  } catch (const injected_fault&) {
    return {.fired = true, .threw = true};
  }
  return {.fired = plan.fired(), .threw = false};
}

struct fallible_less {
  template <class Key>
  bool operator()(const Key& a, const Key& b) const {
    fault_point();
    return a < b;
  }
};

}  // namespace todolist::tests
