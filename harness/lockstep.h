// Plays traces and judges them. The runner gives each request to std::set and to every subject,
// then compares answers, comparison counts and lists, and calls the checker and the layout's own
// check.
//
//   lockstep runner(subjects_named({"linked", "packed"}));
//   if (const auto failed = runner.play(requests)) std::cerr << to_string(*failed);
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/seat.h"

namespace todolist::harness {

class lockstep {
 public:
  explicit lockstep(subjects all, check_schedule schedule = {})
      : subjects_(std::move(all)), schedule_(schedule) {}

  // If the first request is not a start, "new plain 0.2" comes before it. After a failure or an
  // exception the next must be a start. Throws std::invalid_argument for a start with a bad ε, with
  // a kind that no subject has, or with a subject whose twin is missing.
  std::optional<failure> step(const request& asked);

  // The same, but it leaves the structure unchecked: for going over old ground.
  std::optional<failure> quick_step(const request& asked);

  // The runner does this on schedule, at each `lists` request and at the end of play().
  std::optional<failure> check_structure();

  // Starts afresh, and steps until the end or the first failure.
  std::optional<failure> play(const trace& requests);

  // These throw std::invalid_argument if no such subject is taking part.
  const reply& reply_of(std::string_view name) const { return seat_of(name).latest; }
  trace_lists lists_of_subject(std::string_view name) {
    return seat_of(name).player->answer(request::lists()).lists;
  }

  const model& expected() const { return expected_; }
  const trace& history() const { return history_; }  // From the latest start, that included.

 private:
  void start(const request& asked);
  std::optional<failure> operate(const request& asked);
  const seat& seat_of(std::string_view name) const;

  subjects subjects_;
  check_schedule schedule_;
  std::vector<seat> seats_;
  bounds limits_{default_kind, default_epsilon};
  model expected_;
  trace history_;
  std::size_t unchecked_steps_ = 0;
};

}  // namespace todolist::harness
