// Makes a port's replies a subject of the lockstep runner, which does most of the judging.
#include "conformance/judge/examiner.h"

#include <memory>
#include <utility>
#include <vector>

#include "harness/full_search.h"
#include "harness/variants/variants.h"

namespace todolist::conformance {
namespace {

using harness::reply;
using harness::request;
using harness::trace;
using harness::verb;

constexpr std::size_t longest_batch = 256;
constexpr const char* port_name = "the port";

// The port has replied already, by the time that the runner asks.
class port_subject final : public harness::subject {
 public:
  port_subject(const reply& given, const harness::terms& promised)
      : subject(promised), given_(&given) {}

  reply answer(const request& /*asked*/) override { return *given_; }

 private:
  const reply* given_;
};

harness::subjects with_port(harness::subjects all, const reply& given, bool any_shape) {
  for (const auto structure : {invariants::kind::plain, invariants::kind::working}) {
    const harness::terms promised{.name = port_name,
                                  .structure = structure,
                                  .same_lists_as = any_shape ? "" : reference_name};
    all.push_back(std::make_unique<port_subject>(given, promised));
  }
  return all;
}

}  // namespace

harness::subjects reference(const std::string& layout) {
  std::vector<harness::variant> chosen = harness::variants_named(layout);
  for (harness::variant& one : chosen) one.promised.name = reference_name;
  return without_twins(std::move(chosen));
}

examiner::examiner(port& examined, standard required)
    : port_(&examined),
      required_(required),
      runner_(with_port(reference(reference_layout(required.b)), given_, required.any_shape)) {}

// The packed layout has the same lists, and rebuilds a large set much faster. Its counts differ.
// A port of any shape is compared with neither.
void examiner::pipeline() {
  pipelined_ = true;
  if (required_.b != 0 || (required_.exact_counts && !required_.any_shape)) return;
  harness::subjects twins;
  if (!required_.any_shape) twins = reference("packed");
  runner_ = harness::lockstep(with_port(std::move(twins), given_, required_.any_shape));
}

std::optional<fault> examiner::play(const trace& requests, const batch_watcher& watch) {
  return play(requests, usual_looks(requests, pipelined_), watch);
}

std::optional<fault> examiner::play(const trace& requests, const looks& look_after,
                                    const batch_watcher& watch) {
  const request look = request::lists();
  const std::size_t longest = pipelined_ ? longest_batch : 1;
  for (std::size_t begin = 0, end = 1; begin < requests.size(); begin = end++) {
    while (end - begin < longest && end < requests.size() && !look_after[end - 1] &&
           has_key(requests[begin]) && has_key(requests[end])) {
      ++end;
    }
    verdict played = play_batch(std::span(requests).subspan(begin, end - begin));
    if (played.found) {
      played.found->requests.assign(requests.data(), &requests[begin + played.right] + 1);
      return played.found;
    }
    if (auto found = look_after[end - 1] ? play_batch({&look, 1}).found : std::nullopt) {
      found->requests.assign(requests.data(), requests.data() + end);
      found->requests.push_back(look);
      return found;
    }
    if (watch && !watch({end - begin, end, runner_.expected().keys().size(), played.taken})) break;
  }
  return std::nullopt;
}

examiner::verdict examiner::play_batch(std::span<const request> requests) {
  port_->allow_for(runner_.expected().keys().size());
  exchange heard = port_->ask(requests);
  verdict played{.taken = heard.taken};
  if (heard.error) played.found = stop_for(*heard.error);
  for (reply& given : heard.replies) {
    given_ = std::move(given);
    if (auto found = check_reply(requests[played.right])) {  // It came before any error.
      found->error_output = played.found ? played.found->error_output : port_->error_output();
      played.found = std::move(found);
      break;
    }
    ++played.right;
  }
  return played;
}

std::optional<fault> examiner::check_reply(const request& asked) {
  const bool had_keys = !runner_.expected().keys().empty();
  if (auto failed = runner_.quick_step(asked)) {
    const std::string who = failed->subject_name == port_name ? "The port" : "The reference itself";
    return fault{.explanation = who + " breaks a rule.",
                 .broken = std::move(failed->broken),
                 .lists = std::move(failed->actual)};
  }
  std::optional<fault> found = has_key(asked) ? check_count(asked, had_keys) : std::nullopt;
  lists_just_seen_.reset();
  if (asked.action == verb::lists) lists_just_seen_ = std::move(given_.lists);
  return found;
}

std::optional<fault> examiner::check_count(const request& asked, bool had_keys) const {
  // Otherwise a port that counts nothing would be within every bound.
  if (had_keys && given_.comparisons == 0) {
    return fault{.explanation = "The port does not count its comparisons: it reported 0 for '" +
                                to_string(asked) + "', though the set had keys."};
  }
  const bool own_lists = required_.counts_follow_own_lists();
  if (!required_.exact_counts || (own_lists && !lists_just_seen_)) return std::nullopt;
  const std::size_t exact =
      own_lists ? full_search(*lists_just_seen_, runner_.history().front().structure, asked).size()
                : runner_.reply_of(reference_name).comparisons;
  if (given_.comparisons == exact) return std::nullopt;
  return fault{.seen = symptom::miscount,
               .explanation = "The port's count is not exact: it reported " +
                              std::to_string(given_.comparisons) + " for '" + to_string(asked) +
                              "', but the full search makes " + std::to_string(exact) +
                              (own_lists ? " in the port's own lists." : ".")};
}

std::optional<fault> examiner::finish() {
  try {
    port_->finish();
  } catch (const port_error& error) {
    return stop_for(error);
  }
  return std::nullopt;
}

fault examiner::stop_for(const port_error& error) {
  fault found{.seen = error.seen, .explanation = error.what()};
  found.error_output = port_->error_output();
  port_->stop();
  return found;
}

}  // namespace todolist::conformance
