// Plays traces on a port and on the reference in lockstep.
#pragma once

#include <optional>
#include <string>

#include "conformance/judge/port.h"
#include "harness/lockstep.h"
#include "harness/trace.h"

namespace todolist::conformance {

struct fault {
  symptom seen = symptom::broken_rule;
  std::string explanation;
  invariants::trace requests{};                    // The last one shows the fault.
  std::optional<invariants::trace_lists> lists{};  // The port's, if the fault is in them.
  std::string error_output{};
};

class examiner {
 public:
  // With `any_shape` the port's lists need only have the Properties.
  examiner(port& examined, bool any_shape);

  // The trace must begin with a start. The port keeps running unless it broke the protocol.
  std::optional<fault> play(const invariants::trace& requests);

  // Sees the port out.
  std::optional<fault> finish();

  // A short trace with the same symptom, or nothing if the fault will not show again. `history` is
  // all that the port was sent, in case a `new` left something behind.
  std::optional<fault> minimize(const fault& found, const invariants::trace& history);

 private:
  std::optional<fault> step(const invariants::request& asked);
  fault stop_for(const port_error& error);

  port* port_;
  invariants::lockstep runner_;
};

// The linked layout alone, under the name "linked".
invariants::subjects reference();

}  // namespace todolist::conformance
