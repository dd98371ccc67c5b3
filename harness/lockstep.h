// The one way to drive a todolist and judge it. The runner gives each request to std::set and to
// every subject, then compares answers, comparison counts and lists, and calls the checker and the
// layout's own check. It plays a script, which has the whole interface, under the same checks.
//
//   lockstep runner(all_subjects());
//   if (const auto failed = runner.play(requests)) std::cerr << to_string(*failed);
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/element_watch.h"
#include "harness/expectation.h"
#include "harness/model.h"
#include "harness/performer.h"
#include "harness/script.h"
#include "harness/subject.h"
#include "harness/trace.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

struct failure {
  std::string subject_name;
  violations broken;
  std::optional<trace_lists> expected;  // The twin's lists, if they differ from the subject's.
  std::optional<trace_lists> actual;    // The subject's lists, if the fault was found in them.
  trace requests;                       // From the latest start to the request that failed.
  std::optional<script> operations{};   // In place of the requests, if a script failed.
};

// Comments that name the subject and what it broke.
std::string explanation_of(const failure& failed);

// Those, and a trace or a script that replays the failure.
std::string to_string(const failure& failed);

// Answers and comparisons are checked at every step. The full structure takes linear time, so with
// n > always_up_to keys it is checked once in every n × steps_per_key steps. It is also checked at
// each `lists` request and at the end of play().
struct check_schedule {
  std::size_t always_up_to = std::numeric_limits<std::size_t>::max();
  double steps_per_key = 1;
  bool only_after_changes = false;  // Whether a step that should change nothing goes uncounted.
};

class lockstep {
 public:
  explicit lockstep(subjects all, check_schedule schedule = {});

  // If the first request is not a start, "new plain 0.2" comes before it. After a failure or an
  // exception the next must be a start. Throws std::invalid_argument for a start with a bad ε, with
  // a kind that no subject has, or with a subject whose twin is missing.
  std::optional<failure> step(const request& asked);

  // The same, but it leaves the structure unchecked: for going over old ground.
  std::optional<failure> quick_step(const request& asked);

  std::optional<failure> check_structure();

  // Starts afresh, and steps until the end or the first failure.
  std::optional<failure> play(const trace& requests);

  // The last subject performs a script, and any others are its twins. These two throw
  // std::invalid_argument unless it is a performer.
  std::optional<failure> play(const script& played);
  void start_script(std::uint8_t epsilon_choice);

  // One step of the script that was started.
  std::optional<failure> perform(const operation& asked);
  const outcome& latest_outcome() const { return stage_->latest; }

  // These throw std::invalid_argument if no such subject is taking part.
  const reply& reply_of(std::string_view name) const;  // To the latest request.
  trace_lists lists_of_subject(std::string_view name);

  const model& expected() const { return expected_.main.set; }
  const trace& history() const { return history_; }  // From the latest start, that included.

 private:
  // A subject that is taking part in the current trace.
  struct seat {
    subject* player;
    reply latest{};
    std::optional<int> height{};  // Now, if known.
    trace_lists lists{};
    bool lists_are_current = false;
  };

  // What only a script needs.
  struct stage {
    stage(performer* chosen, script empty) : player(chosen), played(std::move(empty)) {}

    performer* player;
    script played;
    outcome latest;
    element_watch watch;
    std::optional<std::size_t> followed = 0;  // How much of the main route the twins have played.
    bool spare_unchecked = true;
  };

  void start(const request& asked);
  std::optional<failure> operate(const request& asked);
  violations check_reply(const seat& one, const request& asked, const reply& right,
                         search_facts search) const;
  bool check_is_due() const;
  void read_expected(const model& right);
  std::optional<failure> check_seat(seat& one, const model& right, const seat* twin);
  failure blame(const seat& one, violations broken) const;
  const seat& seat_of(std::string_view name) const;

  bool bring_up_followers();  // False if the specification leaves the lists open.
  std::optional<failure> check_stage();

  subjects subjects_;
  check_schedule schedule_;
  std::vector<seat> seats_;
  bounds limits_{default_kind, default_epsilon};
  expectation expected_;
  trace history_;
  std::optional<stage> stage_;
  std::size_t unchecked_steps_ = 0;
  std::vector<trace_key> keys_;  // As read_expected() left them.
  std::vector<trace_key> queue_;
};

}  // namespace todolist::invariants
