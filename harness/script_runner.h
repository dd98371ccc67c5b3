// Plays scripts and judges them. One subject performs, alone, since no two reach their k-th fault
// point at the same moment. Its twin follows with the requests that each call amounts to.
//
//   script_runner runner(with_twins(variant));
//   if (const auto failed = runner.play(played)) std::cerr << to_string(*failed);
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "harness/check_schedule.h"
#include "harness/element_watch.h"
#include "harness/expectation.h"
#include "harness/failure.h"
#include "harness/performer.h"
#include "harness/script.h"
#include "harness/subject.h"
#include "todolist/verify/bounds.h"

namespace todolist::harness {

class script_runner {
 public:
  // The last subject performs. Throws std::invalid_argument if it cannot, or if its twin is
  // missing.
  explicit script_runner(subjects all, check_schedule schedule = {});

  // Starts afresh, and steps until the end or the first failure.
  std::optional<failure> play(const script& played);

  // Must come before the first step, and after a failure.
  void start(std::uint8_t epsilon_choice);

  std::optional<failure> step(const operation& asked);
  const outcome& latest_outcome() const { return latest_; }

  // The runner does this on schedule, after an exception, after a call that replaces the main
  // container or touches the spare, and at the end of play().
  std::optional<failure> check_structure();

 private:
  violations check_call(const operation& asked);
  void bring_up_twin(const trace& route);
  std::optional<failure> check_main();
  std::optional<failure> check_spare();
  std::optional<failure> blame(violations broken) const;
  request start_request() const;

  std::unique_ptr<subject> tested_;
  std::unique_ptr<subject> twin_;  // Null if it has none.
  performer* player_ = nullptr;    // The other side of tested_.
  check_schedule schedule_;

  script played_;
  bounds limits_{default_kind, default_epsilon};
  expectation expected_;
  element_watch watch_;
  outcome latest_;
  std::optional<std::size_t> followed_;  // How much of the main route the twin has played.
  std::size_t unchecked_steps_ = 0;
  bool spare_unchecked_ = true;
  trace_lists lists_;  // These two are kept only to spare allocations.
  trace_lists twin_lists_;
};

}  // namespace todolist::harness
