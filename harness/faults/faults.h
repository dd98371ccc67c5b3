// Misbehaving on demand. The test allocator, comparator and elements call fault_point(), and a
// fault_plan makes the k-th such call throw. All but the comparator also call callout(), and a plan
// may run any code there.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace todolist::tests {

struct injected_fault : std::exception {
  const char* what() const noexcept override { return "injected fault"; }
};

// The program's code that a container calls. Corpora hold these numbers.
enum class site : std::uint8_t {
  allocate,
  construct,  // the allocator's
  constructor,
  conversion,
  assignment,
  iterator,
  predicate,
  destructor,  // This one and the rest must not throw.
  destroy,
  deallocate,
};

using callout_action = std::function<void(site)>;

// The newest plan is the one in force, so fault_plan(0) makes a quiet spell.
class fault_plan {
 public:
  // Points count from 1.
  explicit fault_plan(int point, callout_action at_callout = nullptr) noexcept
      : remaining_(point),
        at_callout_(std::move(at_callout)),
        older_(std::exchange(newest, this)) {}
  fault_plan(const fault_plan&) = delete;
  fault_plan& operator=(const fault_plan&) = delete;
  ~fault_plan() { newest = older_; }

  bool fired() const noexcept { return fired_; }

  static void pass_point() {
    if (newest == nullptr || newest->remaining_ == 0 || --newest->remaining_ > 0) return;
    newest->fired_ = true;
    throw injected_fault();
  }

  static void pass_callout(site where) {
    const fault_plan* plan = newest;
    if (plan == nullptr || !plan->at_callout_) return;
    const fault_plan quiet(0);
    plan->at_callout_(where);
  }

 private:
  static inline fault_plan* newest = nullptr;

  int remaining_;
  callout_action at_callout_;
  fault_plan* older_;
  bool fired_ = false;
};

inline void fault_point() { fault_plan::pass_point(); }
inline void callout(site where) { fault_plan::pass_callout(where); }

struct fault_outcome {
  bool fired;
  bool threw;  // an operation that can do without what failed may absorb the fault
};

template <class Operation>
fault_outcome with_fault_at(int point, Operation&& operation, callout_action at_callout = nullptr) {
  const fault_plan plan(point, std::move(at_callout));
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

// The allocator and the elements often find misuse inside a destructor, so they abort.
void abort_unless(bool holds, const char* misuse) noexcept;

}  // namespace todolist::tests
