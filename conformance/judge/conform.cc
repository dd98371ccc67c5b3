// The order of the examination: vectors, random traces, large traces, and a clean exit.
#include "conformance/judge/conform.h"

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <optional>
#include <utility>

#include "conformance/exit_status.h"
#include "conformance/judge/examiner.h"
#include "conformance/judge/growth.h"
#include "conformance/judge/investigate.h"
#include "conformance/judge/random_traces.h"
#include "conformance/judge/rebuild_aims.h"
#include "conformance/judge/report.h"
#include "conformance/judge/thinning_trace.h"
#include "conformance/vectors.h"
#include "harness/text/input_error.h"
#include "harness/text/input_file.h"
#include "harness/text/numbers.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {
namespace {

using harness::input_error;
using harness::request;
using harness::trace;
using invariants::kind;

constexpr std::size_t longest_replay = 10'000'000;  // It is held in memory, to be shrunk.
constexpr seconds between_signs_of_life{5};

std::string count_of(std::size_t things) {
  return harness::in_thousands(static_cast<std::int64_t>(things));
}

// Such as "plain 0.2".
std::string name_of(const request& start) { return to_string(start).substr(sizeof "new"); }

// One trace for each start.
std::vector<trace> split_at_starts(const trace& requests) {
  std::vector<trace> parts;
  for (const request& asked : requests) {
    if (asked.action == harness::verb::start) parts.emplace_back();
    if (parts.empty()) {
      parts.push_back({request::start(harness::default_kind, harness::default_epsilon)});
    }
    parts.back().push_back(asked);
  }
  return parts;
}

// Each public member returns whether the port passed, and has printed a report if it did not.
class examination {
 public:
  explicit examination(const conform_options& options)
      : options_(&options),
        port_(options.command, seconds(options.timeout)),
        required_{options.any_shape, options.exact_counts, options.b},
        examiner_(port_, required_) {}

  bool vectors() {
    for (const vector_file& file : vector_files(options_->b)) {
      if (!play_all(file.requests, file.name)) return false;
    }
    std::cerr << "vectors: passed\n";
    return true;
  }

  bool random_traces() {
    for (const kind structure : options_->kinds) {
      const std::string name = "random " + to_string(structure) + " trace";
      for (std::int64_t number = 1; number <= options_->traces; ++number) {
        const std::string source = name + " " + std::to_string(number) + of_seed();
        if (!play(random_trace(structure, options_->seed, number), source)) return false;
        if (number % 100 == 0 || number == options_->traces) {
          std::cerr << name << "s: " << number << " of " << options_->traces << " passed\n";
        }
      }
    }
    return true;
  }

  bool blocked_rebuilds() {
    return std::ranges::all_of(rebuild_aims, [&](const rebuild_aim& aim) {
      return aim.b != options_->b || play_thinning(aim.eps, aim.keys);
    });
  }

  bool large_traces() {
    if (!options_->large) return true;
    if (options_->any_shape && options_->kinds.front() == kind::plain &&
        !play_thinning(0.001, options_->large_keys)) {
      return false;
    }
    examiner_.pipeline();
    for (const double eps : {harness::default_epsilon, 0.9, 0.001}) {
      for (const kind structure : options_->kinds) {
        if (!play_large(request::start(structure, eps))) return false;
      }
    }
    std::cout << growth_table(timings_);
    return true;
  }

  bool replay() {
    if (options_->large) examiner_.pipeline();
    harness::input_file file(options_->replay);
    const std::string& name = file.lines().name();
    const trace requests = read_trace(file.lines(), longest_replay);
    if (requests.empty()) throw input_error(name + ": there are no requests to play");
    if (!play_all(requests, name)) return false;
    if (traces_ > 0) return true;
    throw input_error(name + ": all of its requests are for the " + kind_left_out() +
                      " kind, which " + flag_of_kind() + " leaves out");
  }

  bool finish() {
    if (const auto found = examiner_.finish()) {
      std::cout << report("FAILED at the end, after right replies to every request.", *found,
                          required_);
      return false;
    }
    std::cout << "PASSED: " << history_.size() << " requests in " << traces_ << " traces, with "
              << (options_->any_shape ? "lists that have the Properties" : "the reference's lists")
              << (options_->exact_counts ? " and the full search's counts.\n"
                                         : " and comparisons within the bounds.\n")
              << what_was_not_checked();
    return true;
  }

 private:
  std::string of_seed() const { return " of --seed " + std::to_string(options_->seed); }

  std::string kind_left_out() const {
    return to_string(options_->kinds.front() == kind::plain ? kind::working : kind::plain);
  }

  std::string flag_of_kind() const {
    return options_->b != 0 ? "--blocked " + std::to_string(options_->b)
                            : "--kind " + to_string(options_->kinds.front());
  }

  std::string what_was_not_checked() const {
    std::string text;
    const auto add = [&](bool applies, const std::string& what) {
      if (applies) text += "Not checked: " + what + ".\n";
    };
    const bool replays = !options_->replay.empty();
    const std::string larger = "sets of over " + count_of(most_keys_) + " keys";
    add(replays, "anything but this trace (leave out --replay)");
    add(options_->kinds.size() == 1 && options_->b == 0,
        "the " + kind_left_out() + " kind (leave out --kind)");
    add(options_->b != 0, "bulk builds, for which the protocol has no request");
    add(options_->any_shape, "that the lists are the reference's (leave out --any-shape)");
    add(!options_->exact_counts, "that the counts are exact (add --exact-counts)");
    add(options_->exact_counts && required_.counts_follow_own_lists() &&
            most_keys_ > always_look_up_to,
        "that every count is exact above " + count_of(always_look_up_to) +
            (options_->any_shape ? " keys (leave out --any-shape)" : " keys"));
    add(!replays && !options_->large, larger + ", and how time grows with n (add --large)");
    add(!replays && options_->large && options_->large_keys < conform_options().large_keys,
        larger + " (leave out --large-keys)");
    add(true, "memory, so a port that never frees its nodes passes");
    return text;
  }

  bool play_all(const trace& requests, const std::string& source) {
    return std::ranges::all_of(split_at_starts(requests), [&](const trace& part) {
      return std::ranges::count(options_->kinds, part.front().structure) == 0 || play(part, source);
    });
  }

  bool play_thinning(double eps, std::size_t keys) {
    const trace requests = thinning_trace(eps, keys);
    const std::string source =
        "thinning trace '" + name_of(requests.front()) + "' of " + count_of(keys) + " keys";
    examiner_.pipeline();
    if (!play(requests, source)) return false;
    std::cerr << source << ": passed\n";
    return true;
  }

  // Only growth that is linear in two runs out of two fails.
  bool play_large(const request& start) {
    const large_trace large = make_large_trace(start, options_->seed, options_->large_keys);
    const std::string name = name_of(start);
    const std::string source = "large trace '" + name + "'" + of_seed();
    std::vector<std::pair<std::string, growth>> runs;
    for (const char* const run : {"first run", "second run"}) {
      growth& measured = runs.emplace_back(run, growth()).second;
      const bool right = play(large.requests, source, [&](const batch& done) {
        if (done.played <= large.growing)
          measured.record(done.keys, done.length, done.taken.count());
        return !measured.is_linear();
      });
      if (!right) return false;
      if (!measured.is_linear()) {
        std::cerr << source << ": passed\n";
        timings_.emplace_back(name, measured);
        return true;
      }
      std::cerr << source << ": the time grows linearly in the " << run << '\n';
    }
    std::cout << as_comments(
        "FAILED in " + source + ": the time for a request grows linearly with n.\n" +
        "Every reply was right. Look for a request that walks a whole list or all of Q:\n" +
        "lengths must be kept and not recounted, and a rebuild labels only the front of Q.\n\n" +
        growth_table(runs));
    return false;
  }

  bool play(const trace& requests, const std::string& source, const batch_watcher& watch = {}) {
    std::size_t played = 0;
    deadline next_sign(between_signs_of_life);
    const std::optional<fault> found = examiner_.play(requests, [&](const batch& done) {
      played = done.played;
      most_keys_ = std::max(most_keys_, done.keys);
      if (next_sign.passed()) {
        std::cerr << source << ": " << 100 * played / requests.size() << "% played, "
                  << count_of(done.keys) << " keys\n";
        next_sign = deadline(between_signs_of_life);
      }
      return !watch || watch(done);
    });
    const std::span<const request> sent =
        found ? found->requests : std::span(requests).first(played);
    history_.insert(history_.end(), sent.begin(), sent.end());
    ++traces_;
    if (found) investigate(*found, source);
    return !found;
  }

  void investigate(const fault& noticed, const std::string& source) {
    std::cerr << source << ": failed; looking for the first request that goes wrong\n";
    const fault found = trace_back(examiner_, noticed);
    const bool shrinks = options_->shrink > 0;
    if (shrinks) std::cerr << "shrinking the trace\n";
    const auto confirmed = minimize(examiner_, found, history_, seconds(options_->shrink));

    std::string heading = "FAILED at the end of this trace, ";
    heading += (confirmed && shrinks ? "shrunk from " : "from ") + source + ".\n";
    if (!confirmed)
      heading += "It did not fail so a second time: the port may not be deterministic.\n";
    std::string flags = options_->any_shape ? " --any-shape" : "";
    if (options_->b != 0) flags += ' ' + flag_of_kind();
    if (options_->exact_counts) flags += " --exact-counts";
    if (examiner_.is_pipelined()) flags += " --large";
    if (!flags.empty()) heading += "Replay it with" + flags + ".\n";
    const fault shown = confirmed.value_or(found);
    std::cout << report(heading + advice_on_flags(shown) + "The replies shown are the reference's.",
                        shown, required_);
  }

  // For a port that may be right, and judged under the wrong flags.
  std::string advice_on_flags(const fault& found) const {
    const bool refuses_working = options_->kinds.size() > 1 && !found.requests.empty() &&
                                 found.requests.back().action == harness::verb::start &&
                                 found.requests.back().structure == kind::working;
    if (refuses_working) {
      return "If the port has no working kind, add --kind plain, or --blocked B for the blocked "
             "layout.\n";
    }
    if (found.broken.size() != 1 ||
        found.broken.front().broken != invariants::property::same_lists) {
      return "";
    }
    if (options_->b != 0) {
      return "The port's lists have the Properties. If they differ from the start, check its b.\n";
    }
    return "The port's lists have the Properties. If it is meant to have lists of its own, add\n"
           "--any-shape, with --kind plain if that is its only kind. The blocked layout has "
           "--blocked B.\n";
  }

  const conform_options* options_;
  port port_;
  standard required_;
  examiner examiner_;
  trace history_;
  std::size_t traces_ = 0;
  std::size_t most_keys_ = 0;
  std::vector<std::pair<std::string, growth>> timings_;
};

}  // namespace

int conform(const conform_options& options) {
  // The port's own arguments may be relative paths too.
  if (const std::string here = harness::user_path("."); chdir(here.c_str()) != 0) {
    throw input_error("cannot enter " + here);
  }
  examination exam(options);
  const bool right = !options.replay.empty() ? exam.replay()
                                             : exam.vectors() && exam.random_traces() &&
                                                   exam.blocked_rebuilds() && exam.large_traces();
  return right && exam.finish() ? all_holds : rule_broken;
}

}  // namespace todolist::conformance
