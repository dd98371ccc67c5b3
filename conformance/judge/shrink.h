// From a fault as it was noticed to the shortest trace that ends with its cause.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "conformance/judge/examiner.h"

namespace todolist::conformance {

// The index of the last request that is not a `lists`.
inline std::size_t suspect_in(const trace& requests) {
  std::size_t last = requests.size() - 1;
  while (requests[last].action == verb::lists) --last;
  return last;
}

// The lists may have been wrong for some time before the judge looked. This replays the trace with
// ever closer looks, until its last request is one before which they were right.
inline fault trace_back(examiner& judge, port& examined, fault found) {
  const std::size_t most_keys = std::ranges::max(sizes_after(found.requests));
  if (most_keys <= always_look_up_to) return found;
  // Looks for each replay. Up to 500 keys, there are enough for one after every request.
  const std::size_t count = std::max<std::size_t>(16, 1'000'000 / most_keys);

  // The lists were right when `cleared` requests had been played.
  for (std::size_t cleared = 0; cleared < suspect_in(found.requests);) {
    const trace before(found.requests.data(), &found.requests[suspect_in(found.requests)]);
    const std::size_t open = before.size() - cleared;
    looks look_after(before.size());
    for (std::size_t back = 1; back <= open; back += (open + count - 1) / count) {
      look_after[before.size() - back] = true;
    }
    examined.stop();
    std::optional<fault> earlier = judge.play(before, look_after);
    if (!earlier) break;
    found = std::move(*earlier);
    for (std::size_t i = cleared, suspect = suspect_in(found.requests); i < suspect; ++i) {
      if (look_after[i]) cleared = i + 1;
    }
  }
  return found;
}

// Leaves out whole verbs, ever shorter runs of requests, then whole keys, and repeats while that
// helps. Unless time runs out, no single request can be left out of the result.
struct shrinker {
  trace best;                                       // It always begins with a start.
  std::function<trace(const trace&)> failing_part;  // up to the request that fails, or empty
  seconds deadline;

  trace shrink() {
    // A fault that needs many keys may need only their inserts, and leaves time for few tries.
    const auto is_search = [](const request& r) {
      return r.action == verb::find || r.action == verb::lower_bound;
    };
    if (best.size() > always_look_up_to) {
      try_without([&](const request& r) { return is_search(r) || r.action == verb::erase; });
    }
    if (best.size() > always_look_up_to) try_without(is_search);

    for (std::size_t before = 0; before != best.size();) {
      before = best.size();
      for (auto at = std::ssize(best); --at > 0;) {
        if (best[at].action == verb::start && try_without(0, at)) break;
      }
      for (auto length = std::ssize(best) / 2; length > 0; length /= 2) {
        for (std::ptrdiff_t at = 1; at + length <= std::ssize(best);) {
          if (!try_without(at, length)) at += length;
        }
      }
      for (const trace_key key : keys()) {  // An insert and its erase often have to go together.
        try_without([&](const request& r) { return has_key(r) && r.key == key; });
      }
    }
    const trace renumbered = with_small_keys();
    return renumbered != best && failing_part(renumbered) == renumbered ? renumbered : best;
  }

  // The test may add a `lists` that was left out, which is no progress.
  bool try_shorter(const trace& candidate) {
    trace part = failing_part(candidate);
    if (part.empty() || part.size() >= best.size()) return false;
    best = std::move(part);
    return true;
  }

  bool try_without(std::ptrdiff_t at, std::ptrdiff_t length) {
    if (now() >= deadline) return false;
    trace candidate = best;
    candidate.erase(candidate.begin() + at, candidate.begin() + at + length);
    return try_shorter(candidate);
  }

  void try_without(const auto& unwanted) {
    if (now() >= deadline) return;
    if (trace candidate = best; std::erase_if(candidate, unwanted) > 0) try_shorter(candidate);
  }

  std::vector<trace_key> keys() const {
    std::set<trace_key> all;
    for (const request& asked : best) {
      if (has_key(asked)) all.insert(asked.key);
    }
    return {all.begin(), all.end()};
  }

  trace with_small_keys() const {
    const std::vector<trace_key> all = keys();
    trace requests = best;
    for (request& asked : requests) {
      if (has_key(asked)) asked.key = 1 + (std::ranges::lower_bound(all, asked.key) - all.begin());
    }
    return requests;
  }
};

// A shorter trace with the same symptom, or nothing if the fault will not show again. `history` is
// all that the port was sent, in case a `new` left something behind.
//
// One process serves every try if it can, since many runtimes take long to start. What is reported
// has always failed in a fresh process, and with the full timeout.
inline std::optional<fault> minimize(examiner& judge, port& examined, const fault& found,
                                     const trace& history, seconds time_to_shrink) {
  if (history.size() == 1) return found;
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
      examined.in_haste = true;
      if (!alike(failing, true)) continue;
      failing = shrinker{failing, failing_part, now() + time_to_shrink}.shrink();
      examined.in_haste = false;
    }
    if (auto again = alike(failing, true)) {
      return again->requests == found.requests ? again : trace_back(judge, examined, *again);
    }
  }
  return std::nullopt;
}

}  // namespace todolist::conformance
