// Plays a trace on one of the library's layouts, under the eye of the lockstep runner.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "harness/lockstep.h"
#include "harness/text/line_reader.h"
#include "harness/trace.h"

namespace todolist::conformance {

// The library broke one of its own rules.
class violation_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline std::vector<std::string> layouts() { return {"linked", "packed", "blocked", "stable"}; }

struct play_options {
  std::string layout;     // If empty, linked replies and all are checked
  bool thorough = false;  // The close watch never ends.
};

// Two runners see the trace. The light one costs O(log n) amortized time a request. The close watch
// adds the variants that the tests use (other keys, comparators and block sizes) and checks the
// structure far more often, so it stops after `closely_watched` requests.
class player {
 public:
  static constexpr std::size_t closely_watched = 5000;

  using subject_maker = harness::subjects (*)(const std::string& layout, bool with_variants);

  // `source` is where the requests come from, for messages.
  player(const play_options& options, const harness::line_reader& source,
         subject_maker make = subjects_of);

  // These throw violation_error, and input_error for a kind that the layout does not have.
  const harness::reply& play(const harness::request& asked);
  void finish();

  // The `new` that is in force.
  const harness::request& start() const { return start_; }

 private:
  static harness::subjects subjects_of(const std::string& layout, bool with_variants);
  void require_no(const std::optional<harness::failure>& failed) const;

  std::string replier_;
  bool thorough_;
  const harness::line_reader* source_;
  harness::lockstep light_;
  std::optional<harness::lockstep> close_;
  harness::request start_ =
      harness::request::start(harness::default_kind, harness::default_epsilon);
  std::size_t played_ = 0;
  std::size_t latest_line_ = 0;
};

}  // namespace todolist::conformance
