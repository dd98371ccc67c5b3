// What the targets that drive containers do with an input. Each aborts on a failure.
//
// While fuzzing, an input plays on one variant, which it chooses by the part of its first bytes
// that ε leaves unused. That choice is no part of its meaning, since variants come and go: when
// inputs are replayed, by a corpus test, by name or with -runs=0, each plays on every variant.
#include <sys/stat.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <deque>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/byte_trace.h"
#include "fuzz/journal.h"
#include "harness/lockstep.h"
#include "harness/script_runner.h"
#include "harness/variants/variants.h"

namespace todolist::fuzz {
namespace {

using harness::kind, harness::lockstep, harness::script_runner, harness::variant;
using bytes = std::span<const std::uint8_t>;

constexpr std::size_t short_length = 64;

// The tallest parts are rebuilt so often that a fault there is soon gone, so a small set is checked
// after every change. A fault lower down lasts for a number of steps that grows with the size.
constexpr harness::check_schedule schedule{
    .always_up_to = 12, .steps_per_key = 0.5, .only_after_changes = true};
constexpr harness::check_schedule replay_schedule{
    .always_up_to = 16, .steps_per_key = 0.25, .only_after_changes = true};

constexpr const char* tidying = "# The containers are destroyed.\n";

bool fuzzing = false;
bool saves_inputs = false;  // Whether libFuzzer is to write out the input of a crash.
std::size_t inputs_played = 0;
std::size_t steps_played = 0;

void report_rates() {
  if (inputs_played == 0) return;  // As in the parent of several jobs.
  const double seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  static_cast<void>(std::fprintf(
      stderr, "Rates: %.0f inputs and %.0f requests for each second of processor time\n",
      static_cast<double>(inputs_played) / seconds, static_cast<double>(steps_played) / seconds));
}

void stop_at(const std::optional<harness::failure>& failed) {
  if (!failed) return;
  const std::string text = to_string(*failed);
  journal::restart(text);
  static_cast<void>(std::fputs(text.c_str(), stderr));
  std::abort();
}

// Starting afresh destroys the containers, so that no input is blamed for what the last one left.
void play_and_tidy(lockstep& runner, const harness::trace& requests) {
  for (const harness::request& asked : requests) {
    if (!fuzzing) journal::append(to_string(asked) + '\n');
    stop_at(runner.step(asked));
  }
  stop_at(runner.check_structure());
  if (!fuzzing) journal::append(tidying);
  runner.quick_step(requests.front());
}

void play_and_tidy(script_runner& runner, const harness::script& played) {
  if (!fuzzing) journal::append(to_string(harness::script{played.epsilon_choice}));
  runner.start(played.epsilon_choice);
  for (const harness::operation& asked : played.operations) {
    if (!fuzzing) journal::append(to_string(asked) + '\n');
    stop_at(runner.step(asked));
  }
  stop_at(runner.check_structure());
  if (!fuzzing) journal::append(tidying);
  stop_at(runner.play(harness::script()));
}

// Runners of which an input plays on one or all.
template <class Runner>
class choices {
 public:
  // A linked twin takes longer than its variant. The lists are the engine's doing, whatever the
  // keys, so while fuzzing only a variant for which `wants_twin` holds has one.
  choices(const std::vector<variant>& all, bool (*wants_twin)(const variant&)) {
    if (all.empty()) throw std::logic_error("this program is linked with no variant to play");
    for (const variant& one : all) {
      names_.push_back(one.promised.name);
      runners_.emplace_back(
          !fuzzing || wants_twin(one) ? with_twins(one) : harness::without_twins({one}),
          fuzzing ? schedule : replay_schedule);
    }
  }

  void play(const auto& steps, std::size_t length, std::size_t choice) {
    ++inputs_played;
    steps_played += length;
    if (fuzzing) return play_and_tidy(runners_[choice % runners_.size()], steps);
    if (!saves_inputs) journal::print_if_a_sanitizer_stops();
    for (std::size_t i = 0; i < runners_.size(); ++i) {
      journal::restart("# " + names_[i] + " stops at the end of these calls.\n");
      play_and_tidy(runners_[i], steps);
    }
    // A leak is found only now.
    journal::restart("# Every variant came to the end of these calls.\n" +
                     harness::to_string(steps));
  }

 private:
  std::vector<std::string> names_;
  std::deque<Runner> runners_;
};

template <kind Structure>
void play_trace(bytes input, std::size_t most) {
  static choices<lockstep> runners(
      harness::variants_where([](const auto& one) { return one.promised.structure == Structure; }),
      [](const variant& one) { return one.promised.name == one.layout(); });
  const harness::trace requests = trace_from_bytes(Structure, input, most);
  runners.play(requests, requests.size() - 1, unused_by_epsilon(input));
}

// One operation can add 255 keys, so short scripts reach far, and long ones are slow to judge.
void play_script(harness::script (*read)(bytes), bytes input, std::size_t bytes_each) {
  static choices<script_runner> runners(harness::tuned_variants(), [](const variant& one) {
    return one.promised.name.ends_with(" int");
  });
  const harness::script played =
      read(input.first(std::min(input.size(), 1 + (bytes_each * short_length))));
  runners.play(played, played.operations.size(),
               played.epsilon_choice / std::size(harness::script::epsilons));
}

}  // namespace

void plain(bytes input) { play_trace<kind::plain>(input, most_requests); }
void working(bytes input) { play_trace<kind::working>(input, most_requests); }
void plain_short(bytes input) { play_trace<kind::plain>(input, short_length); }
void working_short(bytes input) { play_trace<kind::working>(input, short_length); }
void map(bytes input) { play_script(harness::script_from_map_bytes, input, 4); }
void operations(bytes input) { play_script(harness::script_from_bytes, input, 5); }
void reentry(bytes input) { play_script(harness::script_from_reentry_bytes, input, 6); }

}  // namespace todolist::fuzz

// Only a fuzzing engine calls this.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const auto asks_for_replay = [](const char* argument) {
    struct stat status{};
    return std::string_view(argument) == "-runs=0" ||
           (stat(argument, &status) == 0 && S_ISREG(status.st_mode));
  };
  todolist::fuzz::fuzzing = std::none_of(*argv + 1, *argv + *argc, asks_for_replay);
  todolist::fuzz::saves_inputs =
      std::any_of(*argv + 1, *argv + *argc, [](std::string_view argument) {
        return argument == "-runs=0" || argument.starts_with("-minimize_crash");
      });
  return todolist::fuzz::fuzzing ? std::atexit(todolist::fuzz::report_rates) : 0;
}
