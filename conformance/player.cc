// Chooses the subjects for a layout, and turns a failure into a message.
#include "conformance/player.h"

#include <memory>
#include <utility>
#include <vector>

namespace todolist::conformance {
namespace {

using invariants::variants;

constexpr invariants::check_schedule light_schedule{.always_up_to = 8, .steps_per_key = 4};
constexpr invariants::check_schedule close_schedule{.always_up_to = 100, .steps_per_key = 0.125};

// A subject that is judged by the Properties and bounds alone. On a long trace, a linked twin would
// take most of the time.
class without_twin final : public invariants::subject {
 public:
  explicit without_twin(std::unique_ptr<subject> real)
      : subject({real->promised().name, real->promised().structure, real->promised().compares}),
        real_(std::move(real)) {}

  invariants::reply answer(const invariants::request& asked) override {
    return real_->answer(asked);
  }
  std::optional<int> height() const override { return real_->height(); }
  invariants::violations check_layout(
      const std::vector<invariants::trace_key>& queue) const override {
    return real_->check_layout(queue);
  }

 private:
  std::unique_ptr<subject> real_;
};

}  // namespace

invariants::subjects player::subjects_of(const std::string& layout, variants wanted) {
  if (layout.empty()) return all_subjects(wanted);
  invariants::subjects chosen;
  const bool light = wanted == variants::main_only;
  if (layout == "packed" && !light) add_linked(chosen, wanted);
  add_layout(chosen, layout, wanted);
  if (light) {
    for (auto& one : chosen) one = std::make_unique<without_twin>(std::move(one));
  }
  return chosen;
}

player::player(const play_options& options, const invariants::line_reader& source,
               subject_maker make)
    : replier_(options.layout.empty() ? "linked" : options.layout),
      thorough_(options.thorough),
      source_(&source),
      light_(make(replier_, variants::main_only), light_schedule),
      close_(std::in_place, make(options.layout, variants::all), close_schedule) {}

const invariants::reply& player::play(const invariants::request& asked) {
  if (asked.action == invariants::verb::start) {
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

void player::require_no(const std::optional<invariants::failure>& failed) const {
  if (!failed) return;
  std::string message = source_->name() + ":" + std::to_string(latest_line_) + ": " +
                        failed->subject_name + " breaks a rule:\n" + to_string(failed->broken);
  if (failed->expected) message += "expected " + invariants::to_string(*failed->expected) + '\n';
  if (failed->actual) message += "actual   " + invariants::to_string(*failed->actual) + '\n';
  message.pop_back();
  throw violation_error(message);
}

}  // namespace todolist::conformance
