// The order of the examination: vectors, random traces, and a clean exit.
#include "conformance/judge/conform.h"

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <optional>

#include "conformance/exit_status.h"
#include "conformance/judge/examiner.h"
#include "conformance/judge/random_traces.h"
#include "conformance/judge/report.h"
#include "conformance/vectors.h"
#include "harness/text/input_error.h"
#include "harness/text/input_file.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {
namespace {

using invariants::input_error;
using invariants::request;
using invariants::trace;

// One trace for each start.
std::vector<trace> split_at_starts(const trace& requests) {
  std::vector<trace> parts;
  for (const request& asked : requests) {
    if (asked.action == invariants::verb::start) parts.emplace_back();
    if (parts.empty()) {
      parts.push_back({request::start(invariants::default_kind, invariants::default_epsilon)});
    }
    parts.back().push_back(asked);
  }
  return parts;
}

// Each member returns whether the port passed, and has printed a report if it did not.
class examination {
 public:
  explicit examination(const conform_options& options)
      : options_(&options),
        port_(options.command, seconds(options.timeout)),
        examiner_(port_, options.any_shape) {}

  bool vectors() {
    for (const vector_file& file : vector_files()) {
      if (!play_all(file.requests, file.name)) return false;
    }
    std::cerr << "vectors: passed\n";
    return true;
  }

  bool random_traces() {
    for (const invariants::kind structure : options_->kinds) {
      const std::string name = "random " + to_string(structure) + " trace";
      for (std::int64_t number = 1; number <= options_->traces; ++number) {
        const std::string source =
            name + " " + std::to_string(number) + " of --seed " + std::to_string(options_->seed);
        if (!play(random_trace(structure, options_->seed, number), source)) return false;
        if (number % 100 == 0 || number == options_->traces) {
          std::cerr << name << "s: " << number << " of " << options_->traces << " passed\n";
        }
      }
    }
    return true;
  }

  bool replay() {
    invariants::input_file file(options_->replay);
    if (!play_all(read_trace(file.lines()), file.lines().name())) return false;
    if (traces_ == 0) throw input_error(file.lines().name() + ": there are no requests to play");
    return true;
  }

  bool finish() {
    if (const auto found = examiner_.finish()) {
      std::cout << report("FAILED at the end, after right replies to every request.", *found,
                          false);
      return false;
    }
    std::cout << "PASSED: " << history_.size() << " requests in " << traces_ << " traces, with "
              << (options_->any_shape ? "lists that have the Properties" : "the reference's lists")
              << " and comparisons within the bounds.\n";
    return true;
  }

 private:
  bool play_all(const trace& requests, const std::string& source) {
    return std::ranges::all_of(split_at_starts(requests), [&](const trace& part) {
      return std::ranges::count(options_->kinds, part.front().structure) == 0 || play(part, source);
    });
  }

  bool play(const trace& requests, const std::string& source) {
    const std::optional<fault> found = examiner_.play(requests);
    const trace& sent = found ? found->requests : requests;
    history_.insert(history_.end(), sent.begin(), sent.end());
    ++traces_;
    if (!found) return true;

    std::cerr << source << ": failed; shrinking the trace\n";
    const std::optional<fault> shrunk = examiner_.minimize(*found, history_);
    const std::string heading =
        "FAILED at the end of this trace, " + std::string(shrunk ? "shrunk " : "") + "from " +
        source + ".\n" +
        (shrunk ? "" : "It did not fail so a second time: the port may not be deterministic.\n") +
        "The replies shown are the reference's.";
    std::cout << report(heading, shrunk.value_or(*found), options_->any_shape);
    return false;
  }

  const conform_options* options_;
  port port_;
  examiner examiner_;
  trace history_;
  std::size_t traces_ = 0;
};

}  // namespace

int conform(const conform_options& options) {
  // The port's own arguments may be relative paths too.
  if (const std::string here = invariants::user_path("."); chdir(here.c_str()) != 0) {
    throw input_error("cannot enter " + here);
  }
  examination exam(options);
  const bool right =
      options.replay.empty() ? exam.vectors() && exam.random_traces() : exam.replay();
  return right && exam.finish() ? all_holds : rule_broken;
}

}  // namespace todolist::conformance
