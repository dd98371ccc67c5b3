// Plays scripts and judges them. One subject performs, alone, since no two reach their k-th fault
// point at the same moment. Its twin follows with the requests that each call amounts to.
//
//   script_runner runner(with_twins(variant));
//   if (const auto failed = runner.play(played)) std::cerr << to_string(*failed);
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/expectation.h"
#include "harness/seat.h"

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

  // The runner does this on schedule, around each nested call, after an exception, after a call
  // on a whole container, and at the end of play().
  std::optional<failure> check_structure();

  // Those from which a nested call has changed a container.
  const std::set<site>& sites_that_changed() const { return sites_that_changed_; }

 private:
  // These do nothing more once failed_ is set, since they may run where nothing can be thrown.
  void make_call(const operation& scripted);
  void make_nested_call(const operation& inner, site where);
  void check_cost(const operation& asked, const search_facts& search, bool was_present);
  void check_containers();
  void check_shown_container(const seat* twin);
  void expect_none(violations broken);
  void expect_none(const char* fault, std::vector<std::string> keys = {});

  const char* fault_in(const seen_element& seen, const expectation::element& expected);
  const seat* bring_up_twin();
  expectation::sight look();
  void turn_around();
  request start_request() const;

  subjects subjects_;
  seat tested_;
  seat twin_;                    // It has no player if there is no twin.
  performer* player_ = nullptr;  // The other side of the tested subject.
  check_schedule schedule_;

  script played_;
  bounds limits_{default_kind, default_epsilon};
  std::optional<expectation> expected_;
  std::optional<failure> failed_;
  outcome latest_;
  std::vector<const void*> addresses_;  // By identity; null until first seen.
  std::size_t followed_side_ = 0;       // Whose route the twin has played...
  std::size_t followed_steps_ = 0;      // ...and how much of it.
  std::size_t unchecked_steps_ = 0;
  bool spare_unchecked_ = true;
  std::set<site> sites_that_changed_;
};

}  // namespace todolist::harness
