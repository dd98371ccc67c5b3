// Plays traces on a port and on the reference in lockstep.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "conformance/judge/looks.h"
#include "conformance/judge/port.h"
#include "harness/lockstep.h"
#include "harness/trace.h"

namespace todolist::conformance {

// What a port is held to.
struct standard {
  bool any_shape = false;     // Its lists need only have the Properties.
  bool exact_counts = false;  // Its counts are those of the full search.
  int b = 0;                  // If not 0, its lists are the blocked layout's with this b.

  // Otherwise the reference makes the full search on the very lists that the port must have.
  bool counts_follow_own_lists() const { return any_shape || b != 0; }
};

struct fault {
  symptom seen = symptom::broken_rule;
  std::string explanation;
  invariants::violations broken{};
  harness::trace requests{};                    // The last one shows the fault.
  std::optional<harness::trace_lists> lists{};  // The port's, if the fault is in them.
  std::string error_output{};
};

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
  examiner(port& examined, standard required);

  // From now on, requests go out in batches without waiting for replies, and looks are sparse.
  void pipeline();
  bool is_pipelined() const { return pipelined_; }

  // The trace must begin with a start. The port keeps running unless it broke the protocol.
  std::optional<fault> play(const harness::trace& requests, const batch_watcher& watch = {});
  std::optional<fault> play(const harness::trace& requests, const looks& look_after,
                            const batch_watcher& watch = {});

  // Sees the port out.
  std::optional<fault> finish();

  port& examined() { return *port_; }

 private:
  struct verdict {
    std::size_t right = 0;  // replies before the fault
    std::optional<fault> found{};
    seconds taken{};
  };

  verdict play_batch(std::span<const harness::request> requests);
  std::optional<fault> check_reply(const harness::request& asked);
  std::optional<fault> check_count(const harness::request& asked, bool had_keys) const;
  fault stop_for(const port_error& error);

  port* port_;
  standard required_;
  bool pipelined_ = false;
  harness::reply given_;  // The reply that is being checked.
  std::optional<harness::trace_lists> lists_just_seen_;
  harness::lockstep runner_;
};

inline constexpr const char* reference_name = "the reference";

// The name in the catalog of the layout that a port is compared with.
inline std::string reference_layout(int b = 0) {
  return b == 0 ? "linked" : "blocked with b = " + std::to_string(b);
}

// A layout's main variants, under the name of the reference.
harness::subjects reference(const std::string& layout = reference_layout());

}  // namespace todolist::conformance
