// The order of the examination: vectors, random traces, large traces, and a clean exit.
#include "conformance/judge/conform.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "conformance/judge/growth.h"
#include "conformance/judge/report.h"
#include "conformance/judge/traces.h"

namespace todolist::conformance {
namespace {

constexpr std::size_t longest_replay = 10'000'000;  // It is held in memory, to be shrunk.
constexpr seconds between_signs_of_life{5};

// Such as "plain 0.2".
std::string name_of(const request& start) { return to_string(start).substr(sizeof "new"); }

// Each public member returns whether the port passed, and has printed a report if it did not.
class examination {
 public:
  explicit examination(const conform_options& options)
      : options_(options), port_(options), examiner_(port_, options) {}

  bool vectors() {
    for (const auto& [name, requests] : vector_files(options_.b)) {
      if (!play_all(requests, name)) return false;
    }
    std::cerr << "vectors: passed\n";
    return true;
  }

  bool random_traces() {
    for (const kind structure : options_.kinds) {
      const std::string name = "random " + to_string(structure) + " trace";
      for (std::int64_t number = 1; number <= options_.traces; ++number) {
        const std::string source = name + " " + std::to_string(number) + of_seed();
        if (!play(random_trace(structure, options_.seed, number), source)) return false;
        if (number % 100 == 0 || number == options_.traces) {
          std::cerr << name << "s: " << number << " of " << options_.traces << " passed\n";
        }
      }
    }
    return true;
  }

  bool blocked_traces() {
    if (options_.b == 0) return true;
    examiner_.pipeline();
    return play(branching_trace(options_.b, options_.seed), "branching trace" + of_seed()) &&
           std::ranges::all_of(blocked_thinnings, [&](const thinning& one) {
             return one.b != options_.b || play_thinning(one);
           });
  }

  bool large_traces() {
    if (!options_.large) return true;
    examiner_.pipeline();
    const bool may_have_blocks = options_.any_shape && options_.kinds.front() == kind::plain;
    if (may_have_blocks && !play_thinning({0, 0.001, options_.large_keys})) return false;
    for (const double eps : {default_epsilon, 0.9, 0.001}) {
      for (const kind structure : options_.kinds) {
        if (!play_large(request::start(structure, eps))) return false;
      }
    }
    std::cout << growth::table(timings_);
    return true;
  }

  bool replay() {
    if (options_.large) examiner_.pipeline();
    line_reader lines(options_.replay);
    const std::string& name = lines.name();
    const trace requests = read_trace(lines, longest_replay);
    if (requests.empty()) throw input_error(name + ": there are no requests to play");
    if (!play_all(requests, name)) return false;
    if (traces_ > 0) return true;
    throw input_error(name + ": all of its requests are for the " + kind_left_out() +
                      " kind, which " + flag_of_kind() + " leaves out");
  }

  bool finish() {
    if (auto found = port_.finish()) {
      found->error_output = port_.error_output();
      std::cout << report("FAILED at the end, after right replies to every request.", *found,
                          options_);
      return false;
    }
    std::cout << "PASSED: " << history_.size() << " requests in " << traces_ << " traces, with "
              << (options_.any_shape ? "lists that have the Properties" : "the reference's lists")
              << (options_.exact_counts ? " and the full search's counts.\n"
                                        : " and comparisons within the bounds.\n")
              << what_was_not_checked();
    return true;
  }

 private:
  std::string of_seed() const { return " of --seed " + std::to_string(options_.seed); }

  std::string kind_left_out() const {
    return to_string(options_.kinds.front() == kind::plain ? kind::working : kind::plain);
  }

  std::string flag_of_kind() const {
    return options_.b != 0 ? "--blocked " + std::to_string(options_.b)
                           : "--kind " + to_string(options_.kinds.front());
  }

  std::string what_was_not_checked() const {
    std::string text;
    const auto add = [&](bool applies, const std::string& what) {
      if (applies) text += "Not checked: " + what + ".\n";
    };
    const bool replays = !options_.replay.empty();
    const std::string larger = "sets of over " + in_thousands(most_keys_) + " keys";
    add(replays, "anything but this trace (leave out --replay)");
    add(options_.kinds.size() == 1 && options_.b == 0,
        "the " + kind_left_out() + " kind (leave out --kind)");
    add(options_.b != 0, "bulk builds, for which the protocol has no request");
    add(options_.any_shape, "that the lists are the reference's (leave out --any-shape)");
    add(!options_.exact_counts, "that the counts are exact (add --exact-counts)");
    add(options_.exact_counts && options_.counts_follow_own_lists() &&
            most_keys_ > always_look_up_to,
        "that every count is exact above " + in_thousands(always_look_up_to) +
            (options_.any_shape ? " keys (leave out --any-shape)" : " keys"));
    add(!replays && !options_.large, larger + ", and how time grows with n (add --large)");
    add(!replays && options_.large && options_.large_keys < conform_options().large_keys,
        larger + " (leave out --large-keys)");
    add(true, "memory, so a port that never frees its nodes passes");
    return text;
  }

  bool play_all(const trace& requests, const std::string& source) {
    std::vector<trace> parts;  // one for each start
    for (const request& asked : requests) {
      if (asked.action == verb::start) parts.emplace_back();
      if (parts.empty()) parts.push_back({request::start(default_kind, default_epsilon)});
      parts.back().push_back(asked);
    }
    return std::ranges::all_of(parts, [&](const trace& part) {
      return std::ranges::count(options_.kinds, part.front().structure) == 0 || play(part, source);
    });
  }

  bool play_thinning(const thinning& wanted) {
    const trace requests = thinning_trace(wanted);
    const std::string source = "thinning trace '" + name_of(requests.front()) + "' of " +
                               in_thousands(wanted.keys) + " keys";
    if (!play(requests, source)) return false;
    std::cerr << source << ": passed\n";
    return true;
  }

  // Only growth that is linear in two runs out of two fails.
  bool play_large(const request& start) {
    const large_trace large = make_large_trace(start, options_.seed, options_.large_keys);
    const std::string name = name_of(start);
    const std::string source = "large trace '" + name + "'" + of_seed();
    std::vector<growth> runs;
    for (const char* const run : {"first run", "second run"}) {
      growth& measured = runs.emplace_back(run);
      const bool right = play(large.requests, source, [&](const batch& done) {
        const bool grows = done.played <= large.growing;
        if (grows) measured.record(done.keys, done.length, done.taken.count());
        return !measured.is_linear();
      });
      if (!right) return false;
      if (!measured.is_linear()) {
        std::cerr << source << ": passed\n";
        measured.title = name;
        timings_.push_back(measured);
        return true;
      }
      std::cerr << source << ": the time grows linearly in the " << run << '\n';
    }
    std::cout << as_comments(
        "FAILED in " + source + ": the time for a request grows linearly with n.\n" +
        "Every reply was right. Look for a request that walks a whole list or all of Q:\n" +
        "lengths must be kept and not recounted, and a rebuild labels only the front of Q.\n\n" +
        growth::table(runs));
    return false;
  }

  bool play(const trace& requests, const std::string& source, const batch_watcher& watch = {}) {
    std::size_t played = 0;
    seconds next_sign = now() + between_signs_of_life;
    const std::optional<fault> found = examiner_.play(requests, [&](const batch& done) {
      played = done.played;
      most_keys_ = std::max(most_keys_, done.keys);
      if (now() >= next_sign) {
        std::cerr << source << ": " << 100 * played / requests.size() << "% played, "
                  << in_thousands(done.keys) << " keys\n";
        next_sign = now() + between_signs_of_life;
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
    const fault found = trace_back(examiner_, port_, noticed);
    const bool shrinks = options_.shrink > 0;
    if (shrinks) std::cerr << "shrinking the trace\n";
    const auto confirmed = minimize(examiner_, port_, found, history_, seconds(options_.shrink));

    std::string heading = "FAILED at the end of this trace, ";
    heading += (confirmed && shrinks ? "shrunk from " : "from ") + source + ".\n";
    if (!confirmed) heading += "It did not fail so again: the port may not be deterministic.\n";
    std::string flags = options_.any_shape ? " --any-shape" : "";
    if (options_.b != 0) flags += ' ' + flag_of_kind();
    if (options_.exact_counts) flags += " --exact-counts";
    if (examiner_.is_pipelined()) flags += " --large";
    if (!flags.empty()) heading += "Replay it with" + flags + ".\n";
    const fault shown = confirmed.value_or(found);
    heading += advice_on_flags(shown) + "The replies shown are the reference's.";
    std::cout << report(heading, shown, options_);
  }

  // For a port that may be right, and judged under the wrong flags.
  std::string advice_on_flags(const fault& found) const {
    const request& last = found.requests.back();
    if (options_.kinds.size() > 1 && last.action == verb::start &&
        last.structure == kind::working) {
      return "If the port has no working kind, add --kind plain, or --blocked B for the blocked "
             "layout.\n";
    }
    if (found.broken.size() != 1 || found.broken.front().broken != property::same_lists) {
      return "";
    }
    if (options_.b != 0) {
      return "The port's lists have the Properties. If they differ from the start, check its b.\n";
    }
    return "The port's lists have the Properties. If it is meant to have lists of its own, add\n"
           "--any-shape, with --kind plain if that is its only kind. The blocked layout has "
           "--blocked B.\n";
  }

  const conform_options& options_;
  port port_;
  examiner examiner_;
  trace history_;
  std::size_t traces_ = 0;
  std::size_t most_keys_ = 0;
  std::vector<growth> timings_;
};

}  // namespace

int conform(const conform_options& options) {
  examination exam(options);
  const bool right = !options.replay.empty() ? exam.replay()
                                             : exam.vectors() && exam.random_traces() &&
                                                   exam.blocked_traces() && exam.large_traces();
  return right && exam.finish() ? all_holds : rule_broken;
}

}  // namespace todolist::conformance
