#include "fuzz/container_targets.h"

#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "fuzz/byte_trace.h"
#include "harness/lockstep.h"
#include "harness/script_bytes.h"
#include "harness/subjects/catalog.h"

namespace todolist::fuzz {
namespace {

using invariants::kind;
using invariants::lockstep;
using invariants::variant;

constexpr std::size_t short_length = 64;

// The tallest parts are rebuilt so often that a fault there is soon gone, so a small set is checked
// after every change. A fault lower down lasts for a number of steps that grows with the size.
constexpr invariants::check_schedule schedule{
    .always_up_to = 12, .steps_per_key = 0.5, .only_after_changes = true};
constexpr invariants::check_schedule replay_schedule{
    .always_up_to = 16, .steps_per_key = 0.25, .only_after_changes = true};

bool fuzzing = false;
std::size_t inputs_played = 0;
std::size_t steps_played = 0;

void report_rates() {
  const double seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  static_cast<void>(std::fprintf(
      stderr, "Rates: %.0f inputs and %.0f requests for each second of processor time\n",
      static_cast<double>(inputs_played) / seconds, static_cast<double>(steps_played) / seconds));
}

// tools/fuzz sets this variable when it replays a crash.
void save_trace(const auto& printable) {
  static const char* const path = std::getenv("TODOLIST_FUZZ_TRACE");
  if (path != nullptr) std::ofstream(path) << invariants::to_string(printable);
}

void stop_at(const std::optional<invariants::failure>& failed) {
  if (!failed) return;
  if (!failed->operations) save_trace(*failed);
  static_cast<void>(std::fputs(to_string(*failed).c_str(), stderr));
  std::abort();
}

// Starting afresh destroys the containers, so that no input is blamed for what the last one left.
void play_and_tidy(lockstep& runner, const invariants::trace& requests) {
  stop_at(runner.play(requests));
  runner.quick_step(requests.front());
}

void play_and_tidy(lockstep& runner, const invariants::script& played) {
  stop_at(runner.play(played));
  stop_at(runner.play(invariants::script()));
}

// Runners of which an input plays on one or all.
class choices {
 public:
  // A linked twin takes longer than its variant. The lists are the engine's doing, whatever the
  // keys, so while fuzzing only a variant for which `wants_twin` holds has one.
  choices(const std::vector<variant>& all, bool (*wants_twin)(const variant&)) {
    if (all.empty()) throw std::logic_error("this program is linked with no variant to play");
    for (const variant& one : all) {
      runners_.emplace_back(!fuzzing || wants_twin(one) ? with_twins(one) : without_twins(one),
                            fuzzing ? schedule : replay_schedule);
    }
  }

  void play(const auto& steps, std::size_t length, std::size_t choice) {
    ++inputs_played;
    steps_played += length;
    if (fuzzing) return play_and_tidy(runners_[choice % runners_.size()], steps);
    for (lockstep& runner : runners_) play_and_tidy(runner, steps);
  }

 private:
  std::vector<lockstep> runners_;
};

template <kind Structure>
void play_trace(bytes input, std::size_t most) {
  static choices runners(variants_of(Structure),
                         [](const variant& one) { return one.promised.name == one.layout(); });
  const invariants::trace requests = trace_from_bytes(Structure, input, most);
  save_trace(requests);  // Before a sanitizer can end the process.
  runners.play(requests, requests.size() - 1, unused_by_epsilon(input));
}

void play_script(choices& runners, const invariants::script& played) {
  runners.play(played, played.operations.size(),
               played.epsilon_choice / std::size(invariants::script::epsilons));
}

// One operation can add 255 keys, so short scripts reach far, and long ones are slow to judge.
bytes first_operations(bytes input, std::size_t bytes_each) {
  return input.first(std::min(input.size(), 1 + (bytes_each * short_length)));
}

}  // namespace

void plain(bytes input) { play_trace<kind::plain>(input, most_requests); }
void working(bytes input) { play_trace<kind::working>(input, most_requests); }
void plain_short(bytes input) { play_trace<kind::plain>(input, short_length); }
void working_short(bytes input) { play_trace<kind::working>(input, short_length); }

void map(bytes input) {
  static choices runners(invariants::performers(), [](const variant& /*one*/) { return false; });
  play_script(runners, invariants::script_from_map_bytes(first_operations(input, 4)));
}

void operations(bytes input) {
  static choices runners(invariants::performers(),
                         [](const variant& one) { return one.promised.name.ends_with(" int"); });
  play_script(runners, invariants::script_from_bytes(first_operations(input, 5)));
}

}  // namespace todolist::fuzz

// Only a fuzzing engine calls this.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const auto asks_for_replay = [](const char* argument) {
    struct stat status{};
    return std::string_view(argument) == "-runs=0" ||
           (stat(argument, &status) == 0 && S_ISREG(status.st_mode));
  };
  todolist::fuzz::fuzzing = std::none_of(*argv + 1, *argv + *argc, asks_for_replay);
  return todolist::fuzz::fuzzing ? std::atexit(todolist::fuzz::report_rates) : 0;
}
