// The one way in which anything is measured: contestants take turns at the same work.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/harness/recorder.h"
#include "bench/harness/samples.h"

namespace todolist::bench {

// Contestants disagree, or one breaks a Property or a bound.
class wrong_result : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct contestant {
  std::string name;
  std::function<void(recorder&)> play;
  bool sits_out_later_runs = false;  // the second half of them, because it is slow
  bool has_other_keys = false;       // so that its answers are not compared
};

using contestants = std::vector<contestant>;

// What one contestant recorded, turn by turn.
struct figures {
  std::string name;
  std::vector<recorder> turns;

  // A sample from each turn. Throws std::logic_error if it was not recorded.
  samples operator[](quantity what) const;
};

using results = std::vector<figures>;

struct schedule {
  std::string title;  // for the progress line and for errors
  int runs = 1;
  step_set wanted = {};
};

// In each run everyone plays once, and a different one goes first. Throws wrong_result unless all
// turns give the same answers.
results take_turns(const schedule& plan, const contestants& players);

}  // namespace todolist::bench
