// Plays a trace on a port, and asks for its lists now and then. Its replies are a subject of the
// lockstep runner, which does most of the judging.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "conformance/judge/port.h"
#include "harness/lockstep.h"
#include "harness/variants/variants.h"

namespace todolist::conformance {

inline constexpr const char* reference_name = "the reference";

// A layout's main variants, under the name of the reference.
inline subjects reference(const std::string& layout) {
  std::vector<variant> chosen = variants_named({layout});
  for (variant& one : chosen) one.promised.name = reference_name;
  return without_twins(std::move(chosen));
}

inline constexpr std::size_t always_look_up_to = 64;  // keys

// For each request of a trace, whether a look at the lists follows it. A look takes linear time,
// so a large set cannot have one after every request.
using looks = std::vector<bool>;

inline bool has_key(const request& asked) {
  return asked.action != verb::start && asked.action != verb::lists;
}

// n after each request.
inline std::vector<std::size_t> sizes_after(const trace& requests) {
  std::unordered_set<trace_key> keys;
  std::vector<std::size_t> sizes;
  for (const request& asked : requests) {
    if (asked.action == verb::start) keys.clear();
    if (asked.action == verb::insert) keys.insert(asked.key);
    if (asked.action == verb::erase) keys.erase(asked.key);
    sizes.push_back(keys.size());
  }
  return sizes;
}

// Every n/8 requests, or every n if `sparse`, and at the end of each trace. Also whenever h
// changes: a wrong threshold shows only until the next full rebuild.
inline looks usual_looks(const trace& requests, bool sparse) {
  const std::vector<std::size_t> sizes = sizes_after(requests);
  const check_schedule schedule{always_look_up_to, sparse ? 1 : 1.0 / 8};
  looks after(requests.size());
  bounds limits(default_kind, default_epsilon);
  int h = 0;
  for (std::size_t i = 0, unseen = 0; i < requests.size(); ++i) {
    const request& asked = requests[i];
    if (asked.action == verb::start) limits = {asked.structure, asked.eps};
    const int least = limits.least_height(sizes[i]);
    const bool h_changes = h < least || h > least + 1;
    h = asked.action == verb::start ? 0 : std::clamp(h, least, least + 1);
    const bool is_last = i + 1 == requests.size() || requests[i + 1].action == verb::start;
    const bool due = schedule.is_due(++unseen, sizes[i]) || h_changes || is_last;
    after[i] = due && asked.action != verb::lists;
    if (due || asked.action == verb::lists) unseen = 0;
  }
  return after;
}

// Requests that were sent together, and answered rightly.
struct batch {
  std::size_t length;
  std::size_t played;  // requests of the trace so far
  std::size_t keys;    // n afterwards
  seconds taken;       // by the port alone
};

// Returns whether to go on with the trace.
using batch_watcher = std::function<bool(const batch&)>;

class examiner {
 public:
  examiner(port& examined, const conform_options& options)
      : port_(examined), options_(options), runner_(beside(reference_layout(options.b))) {}

  // From now on, requests go out in batches without waiting for replies, and looks are sparse.
  void pipeline() {
    pipelined_ = true;
    // The packed layout has the linked one's lists, and rebuilds much faster. Its counts differ.
    if (options_.any_shape || (options_.b == 0 && !options_.exact_counts)) {
      runner_ = beside("packed");
    }
  }
  bool is_pipelined() const { return pipelined_; }

  // The trace must begin with a start. The port keeps running unless it broke the protocol.
  std::optional<fault> play(const trace& requests, const batch_watcher& watch = {}) {
    return play(requests, usual_looks(requests, pipelined_), watch);
  }

  std::optional<fault> play(const trace& requests, const looks& look_after,
                            const batch_watcher& watch = {}) {
    const request look = request::lists();
    const std::size_t longest = pipelined_ ? 256 : 1;
    for (std::size_t begin = 0, end = 1; begin < requests.size(); begin = end++) {
      while (end - begin < longest && end < requests.size() && !look_after[end - 1] &&
             has_key(requests[begin]) && has_key(requests[end])) {
        ++end;
      }
      auto [found, taken] = play_batch(std::span(requests).subspan(begin, end - begin));
      std::size_t earlier = begin;
      if (!found && look_after[end - 1]) {
        found = play_batch({&look, 1}).first;
        earlier = end;
      }
      if (found) {
        found->requests.insert(found->requests.begin(), requests.data(), requests.data() + earlier);
        return found;
      }
      if (watch && !watch({end - begin, end, n(), taken})) break;
    }
    return std::nullopt;
  }

 private:
  // The port has replied already, by the time that the runner asks.
  struct port_subject : subject {
    port_subject(const reply& latest, const terms& promised) : subject(promised), given(latest) {}
    reply answer(const request& /*asked*/) override { return given; }
    const reply& given;
  };

  // A port of any shape is compared with no layout.
  lockstep beside(const std::string& layout) const {
    subjects all = options_.any_shape ? subjects() : reference(layout);
    for (const kind structure : {kind::plain, kind::working}) {
      const char* const twin = options_.any_shape ? "" : reference_name;
      const terms promised{.name = "the port", .structure = structure, .same_lists_as = twin};
      all.push_back(std::make_unique<port_subject>(given_, promised));
    }
    return lockstep(std::move(all));
  }

  std::size_t n() const { return runner_.expected().keys().size(); }

  // The first fault, with the batch up to it, and the time that the port took.
  std::pair<std::optional<fault>, seconds> play_batch(std::span<const request> requests) {
    port::exchange heard = port_.ask(requests, n());
    std::optional<fault> found;
    std::size_t right = 0;
    for (; right < heard.replies.size(); ++right) {
      given_ = std::move(heard.replies[right]);
      found = check_reply(requests[right]);
      if (found) break;
    }
    if (!found) found = heard.error;
    if (found) {
      found->requests.assign(requests.data(), &requests[right] + 1);
      found->error_output = port_.error_output();
    }
    if (heard.error) port_.stop();
    return {std::move(found), heard.taken};
  }

  std::optional<fault> check_reply(const request& asked) {
    const bool had_keys = n() > 0;
    if (auto failed = runner_.quick_step(asked)) {
      const std::string who =
          failed->subject_name == reference_name ? "The reference itself" : "The port";
      return fault{symptom::broken_rule, who + " breaks a rule.", failed->broken, failed->actual};
    }
    std::optional<fault> found = has_key(asked) ? check_count(asked, had_keys) : std::nullopt;
    lists_just_seen_.reset();
    if (asked.action == verb::lists) lists_just_seen_ = std::move(given_.lists);
    return found;
  }

  std::optional<fault> check_count(const request& asked, bool had_keys) const {
    const auto reported = [&] {
      return "it reported " + std::to_string(given_.comparisons) + " for '" + to_string(asked);
    };
    // Otherwise a port that counts nothing would be within every bound.
    if (had_keys && given_.comparisons == 0) {
      return fault{symptom::broken_rule, "The port does not count its comparisons: " + reported() +
                                             "', though the set had keys."};
    }
    const bool own_lists = options_.counts_follow_own_lists();
    if (!options_.exact_counts || (own_lists && !lists_just_seen_)) return std::nullopt;
    const kind structure = runner_.history().front().structure;
    const std::size_t exact = own_lists ? full_search(*lists_just_seen_, structure, asked).size()
                                        : runner_.reply_of(reference_name).comparisons;
    if (given_.comparisons == exact) return std::nullopt;
    return fault{symptom::miscount, "The port's count is not exact: " + reported() +
                                        "', but the full search makes " + std::to_string(exact) +
                                        (own_lists ? " in the port's own lists." : ".")};
  }

  port& port_;
  const conform_options& options_;
  bool pipelined_ = false;
  reply given_;  // The reply that is being checked.
  std::optional<trace_lists> lists_just_seen_;
  lockstep runner_;
};

}  // namespace todolist::conformance
