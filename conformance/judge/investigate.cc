// Replays a failing trace, to find where it first goes wrong and what it can do without.
#include "conformance/judge/investigate.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "conformance/judge/shrink.h"

namespace todolist::conformance {
namespace {

using harness::trace;

// What one replay may spend on looks. Up to 500 keys, it is enough for one after every request.
constexpr std::size_t keys_looked_at = 1'000'000;
constexpr std::size_t fewest_looks = 16;

// The index of the last request that is not a `lists`.
std::size_t suspect_in(const trace& requests) {
  std::size_t last = requests.size() - 1;
  while (requests[last].action == harness::verb::lists) --last;
  return last;
}

}  // namespace

fault trace_back(examiner& judge, fault found) {
  const std::size_t most_keys = std::ranges::max(sizes_after(found.requests));
  if (most_keys <= always_look_up_to) return found;
  const std::size_t count = std::max(fewest_looks, keys_looked_at / most_keys);

  // The lists were right when `cleared` requests had been played.
  for (std::size_t cleared = 0; cleared < suspect_in(found.requests);) {
    trace before = found.requests;
    before.resize(suspect_in(before));
    const looks look_after = spread_looks(before.size(), cleared, count);
    judge.examined().stop();
    std::optional<fault> earlier = judge.play(before, look_after);
    if (!earlier) break;
    found = std::move(*earlier);
    for (std::size_t i = cleared, suspect = suspect_in(found.requests); i < suspect; ++i) {
      if (look_after[i]) cleared = i + 1;
    }
  }
  return found;
}

// One process serves every try if it can, since many runtimes take long to start. What is reported
// has always failed in a fresh process, and with the full timeout.
std::optional<fault> minimize(examiner& judge, const fault& found, const trace& history,
                              seconds time_to_shrink) {
  if (history.size() == 1) return found;
  port& examined = judge.examined();
  const auto alike = [&](const trace& requests, bool fresh) {
    if (fresh) examined.stop();
    std::optional<fault> again = judge.play(requests);
    return again && again->seen == found.seen ? again : std::nullopt;
  };
  for (const bool fresh : {false, true}) {
    trace failing = fresh ? history : found.requests;
    const auto failing_part = [&](const trace& requests) {
      const std::optional<fault> again = alike(requests, fresh);
      return again ? again->requests : trace();
    };
    if (time_to_shrink > seconds(0)) {
      examined.set_haste(true);
      if (!alike(failing, true)) continue;
      failing = shrink(failing, failing_part, deadline(time_to_shrink));
      examined.set_haste(false);
    }
    if (auto confirmed = alike(failing, true)) {
      return confirmed->requests == found.requests ? confirmed : trace_back(judge, *confirmed);
    }
  }
  return std::nullopt;
}

}  // namespace todolist::conformance
