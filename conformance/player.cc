// Chooses the subjects for a layout, and turns a failure into a message.
#include "conformance/player.h"

#include <utility>

#include "harness/variants/variants.h"

namespace todolist::conformance {
namespace {

constexpr harness::check_schedule light_schedule{.always_up_to = 8, .steps_per_key = 4};
constexpr harness::check_schedule close_schedule{.always_up_to = 100, .steps_per_key = 0.125};

}  // namespace

harness::subjects player::subjects_of(const std::string& layout, bool with_variants) {
  // On a long trace, a linked twin would take most of the time.
  if (!with_variants) return without_twins(harness::variants_named(layout));
  if (layout.empty()) return harness::subjects_of_layouts(layouts());
  if (layout == "packed") return harness::subjects_of_layouts({"linked", layout});
  return harness::subjects_of_layouts({layout});
}

player::player(const play_options& options, const harness::line_reader& source, subject_maker make)
    : replier_(options.layout.empty() ? "linked" : options.layout),
      thorough_(options.thorough),
      source_(&source),
      light_(make(replier_, /*with_variants=*/false), light_schedule),
      close_(std::in_place, make(options.layout, /*with_variants=*/true), close_schedule) {}

const harness::reply& player::play(const harness::request& asked) {
  if (asked.action == harness::verb::start) {
    const bool is_plain_only = replier_ == "blocked" || replier_ == "stable";
    if (is_plain_only && asked.structure == invariants::kind::working) {
      source_->fail("the " + replier_ +
                    " layout has no working-todolist: use --layout linked or packed");
    }
    finish();
    start_ = asked;
  }
  if (close_ && played_ == closely_watched && !thorough_) {
    require_no(close_->check_structure());
    close_.reset();
  }
  ++played_;
  latest_line_ = source_->line_number();
  if (close_) require_no(close_->step(asked));
  require_no(light_.step(asked));
  return light_.reply_of(replier_);
}

void player::finish() {
  if (close_) require_no(close_->check_structure());
  require_no(light_.check_structure());
}

void player::require_no(const std::optional<harness::failure>& failed) const {
  if (!failed) return;
  std::string message = source_->name() + ":" + std::to_string(latest_line_) + ": " +
                        failed->subject_name + " breaks a rule:\n" + to_string(failed->broken);
  if (failed->expected) message += "expected " + harness::to_string(*failed->expected) + '\n';
  if (failed->actual) message += "actual   " + harness::to_string(*failed->actual) + '\n';
  message.pop_back();
  throw violation_error(message);
}

}  // namespace todolist::conformance
