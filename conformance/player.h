// Plays a trace on one of the library's layouts, under the eye of the lockstep runner.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/lockstep.h"
#include "harness/text/line_reader.h"
#include "harness/variants/variants.h"

namespace todolist::conformance {

// The library broke one of its own rules.
struct violation_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline std::vector<std::string> layouts() { return {"linked", "packed", "blocked", "stable"}; }

// Two runners see the trace. The light one costs O(log n) amortized time a request. The close watch
// adds the variants that the tests use (other keys, comparators and block sizes) and checks the
// structure far more often, so it stops after `closely_watched` requests unless it is `thorough`.
class player {
 public:
  static constexpr std::size_t closely_watched = 5000;

  // With no layout named, linked replies and all are watched. `source` is for messages.
  player(const std::string& layout, bool thorough, const line_reader& source)
      : replier_(layout.empty() ? "linked" : layout),
        thorough_(thorough),
        source_(source),
        light_(without_twins(variants_named({replier_})), {.always_up_to = 8, .steps_per_key = 4}),
        close_(std::in_place, subjects_of_layouts(watched_with(layout)),
               check_schedule{.always_up_to = 100, .steps_per_key = 0.125}) {}

  // These throw violation_error, and input_error for a kind that the layout does not have.
  const reply& play(const request& asked) {
    if (asked.action == verb::start) {
      if (asked.structure == kind::working && (replier_ == "blocked" || replier_ == "stable")) {
        source_.fail("the " + replier_ +
                     " layout has no working-todolist: use --layout linked or packed");
      }
      check_structure();
    }
    if (played_++ == closely_watched && !thorough_) {
      require_no(close_->check_structure());
      close_.reset();
    }
    latest_line_ = source_.line_number();
    if (close_) require_no(close_->step(asked));
    require_no(light_.step(asked));
    return light_.reply_of(replier_);
  }

  void check_structure() {
    if (close_) require_no(close_->check_structure());
    require_no(light_.check_structure());
  }

  // Once a request has been played.
  kind structure() const { return light_.history().front().structure; }

 private:
  static std::vector<std::string> watched_with(const std::string& layout) {
    if (layout == "packed") return {"linked", layout};
    return layout.empty() ? layouts() : std::vector{layout};
  }

  void require_no(const std::optional<failure>& failed) const {
    if (!failed) return;
    std::string message = source_.name() + ":" + std::to_string(latest_line_) + ": " +
                          failed->subject_name + " breaks a rule:\n" + to_string(failed->broken);
    if (failed->expected) message += "expected " + to_string(*failed->expected) + '\n';
    if (failed->actual) message += "actual   " + to_string(*failed->actual) + '\n';
    throw violation_error(message);
  }

  std::string replier_;
  bool thorough_;
  const line_reader& source_;
  lockstep light_;
  std::optional<lockstep> close_;
  std::size_t played_ = 0;
  std::size_t latest_line_ = 0;
};

}  // namespace todolist::conformance
