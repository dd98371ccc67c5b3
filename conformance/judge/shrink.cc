// Leaves out whole verbs, ever shorter runs of requests, then whole keys, and repeats while that
// helps.
#include "conformance/judge/shrink.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "conformance/judge/looks.h"

namespace todolist::conformance {
namespace {

using harness::request;
using harness::trace;
using harness::trace_key;
using harness::verb;

std::vector<trace_key> sorted_keys(const trace& requests) {
  std::vector<trace_key> keys;
  for (const request& asked : requests) {
    if (has_key(asked)) keys.push_back(asked.key);
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

struct shrinker {
  trace best;
  const failure_test& failing_part;
  deadline limit;

  // The test may add a `lists` that was left out, which is no progress.
  bool try_shorter(const trace& candidate) {
    if (candidate.empty() || candidate.front().action != verb::start) return false;
    trace part = failing_part(candidate);
    if (part.empty() || part.size() >= best.size()) return false;
    best = std::move(part);
    return true;
  }

  void drop_first_traces() {
    for (std::size_t at = best.size(); --at > 0 && !limit.passed();) {
      if (best[at].action != verb::start) continue;
      if (try_shorter(trace(best.begin() + static_cast<std::ptrdiff_t>(at), best.end()))) return;
    }
  }

  // A fault that needs many keys may need nothing but their inserts, and leaves time for few tries.
  void drop_verbs() {
    for (const std::vector<verb>& verbs : {std::vector{verb::find, verb::lower_bound, verb::erase},
                                           std::vector{verb::find, verb::lower_bound}}) {
      if (best.size() <= always_look_up_to || limit.passed()) return;
      trace candidate = best;
      std::erase_if(candidate,
                    [&](const request& r) { return std::ranges::count(verbs, r.action) > 0; });
      if (candidate != best) try_shorter(candidate);
    }
  }

  void drop_runs() {
    for (auto length = std::ssize(best) / 2; length > 0; length /= 2) {
      for (std::ptrdiff_t at = 1; at + length <= std::ssize(best) && !limit.passed();) {
        trace candidate = best;
        candidate.erase(candidate.begin() + at, candidate.begin() + at + length);
        if (!try_shorter(candidate)) at += length;
      }
    }
  }

  // An insert and its erase often have to go together.
  void drop_keys() {
    for (const trace_key key : sorted_keys(best)) {
      if (limit.passed()) return;
      trace candidate = best;
      std::erase_if(candidate, [&](const request& r) { return has_key(r) && r.key == key; });
      try_shorter(candidate);
    }
  }

  void renumber_keys() {
    const std::vector<trace_key> keys = sorted_keys(best);
    trace candidate = best;
    for (request& asked : candidate) {
      if (!has_key(asked)) continue;
      asked.key = 1 + (std::lower_bound(keys.begin(), keys.end(), asked.key) - keys.begin());
    }
    if (candidate != best && failing_part(candidate) == candidate) best = candidate;
  }
};

}  // namespace

trace shrink(trace failing, const failure_test& failing_part, deadline limit) {
  shrinker state{std::move(failing), failing_part, limit};
  state.drop_verbs();
  for (std::size_t before = 0; before != state.best.size();) {
    before = state.best.size();
    state.drop_first_traces();
    state.drop_runs();
    state.drop_keys();
  }
  state.renumber_keys();
  return state.best;
}

}  // namespace todolist::conformance
