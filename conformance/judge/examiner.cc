// Makes a port a subject of the lockstep runner, which does the judging.
#include "conformance/judge/examiner.h"

#include <memory>

#include "conformance/judge/shrink.h"
#include "harness/subjects/subjects.h"

namespace todolist::conformance {
namespace {

using invariants::request;
using invariants::trace;
using invariants::verb;

constexpr invariants::check_schedule schedule{.always_up_to = 64, .steps_per_key = 0.125};
constexpr seconds time_to_shrink{10};

class port_subject final : public invariants::subject {
 public:
  port_subject(port& examined, const invariants::terms& promised)
      : subject(promised), port_(&examined) {}

  invariants::reply answer(const request& asked) override { return port_->ask(asked); }

 private:
  port* port_;
};

invariants::subjects reference_and(port& examined, bool any_shape) {
  invariants::subjects all = reference();
  for (const auto structure : {invariants::kind::plain, invariants::kind::working}) {
    const invariants::terms promised{
        .name = "port", .structure = structure, .same_lists_as = any_shape ? "" : "linked"};
    all.push_back(std::make_unique<port_subject>(examined, promised));
  }
  return all;
}

}  // namespace

invariants::subjects reference() {
  invariants::subjects linked;
  add_linked(linked, invariants::variants::main_only);
  return linked;
}

examiner::examiner(port& examined, bool any_shape)
    : port_(&examined), runner_(reference_and(examined, any_shape), schedule) {}

std::optional<fault> examiner::play(const trace& requests) {
  for (auto next = requests.begin(); next != requests.end();) {
    const request& asked = *next++;
    std::optional<fault> found = step(asked);
    const bool is_last = next == requests.end() || next->action == verb::start;
    if (!found && is_last) found = step(request::lists());
    if (!found) continue;
    found->requests.assign(requests.begin(), next);
    // The runner asks for the lists of its own accord.
    if (port_->latest_request() != asked) found->requests.push_back(request::lists());
    return found;
  }
  return std::nullopt;
}

std::optional<fault> examiner::step(const request& asked) {
  const bool must_compare = asked.action != verb::start && asked.action != verb::lists &&
                            !runner_.expected().keys().empty();
  try {
    if (const auto failed = runner_.step(asked)) {
      const std::string who = failed->subject_name == "port" ? "The port" : "The reference itself";
      return fault{.explanation = who + " breaks a rule.\n" + to_string(failed->broken),
                   .lists = failed->actual,
                   .error_output = port_->error_output()};
    }
  } catch (const port_error& error) {
    return stop_for(error);
  }
  // Otherwise a port that counts nothing would be within every bound.
  if (must_compare && runner_.reply_of("port").comparisons == 0) {
    return fault{.explanation = "The port does not count its comparisons: it reported 0 for '" +
                                to_string(asked) + "', though the set had keys."};
  }
  return std::nullopt;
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

// One process serves every try if it can, since many runtimes take long to start. What is reported
// has always failed in a fresh process, and with the full timeout.
std::optional<fault> examiner::minimize(const fault& found, const trace& history) {
  if (history.size() == 1) return found;
  const auto alike = [&](const trace& requests, bool fresh) {
    if (fresh) port_->stop();
    std::optional<fault> again = play(requests);
    return again && again->seen == found.seen ? again : std::nullopt;
  };
  for (const bool fresh : {false, true}) {
    const trace& whole = fresh ? history : found.requests;
    port_->set_haste(true);
    if (!alike(whole, true)) continue;
    const auto failing_part = [&](const trace& requests) {
      const std::optional<fault> again = alike(requests, fresh);
      return again ? again->requests : trace();
    };
    const trace shrunk = shrink(whole, failing_part, deadline(time_to_shrink));
    port_->set_haste(false);
    if (auto confirmed = alike(shrunk, true)) return confirmed;
  }
  return std::nullopt;
}

}  // namespace todolist::conformance
