// From a fault as it was noticed to the shortest trace that ends with its cause.
#pragma once

#include <optional>

#include "conformance/judge/examiner.h"

namespace todolist::conformance {

// The lists may have been wrong for some time before the judge looked. This replays the trace with
// ever closer looks, until its last request is one before which they were right.
fault trace_back(examiner& judge, fault found);

// A shorter trace with the same symptom, or nothing if the fault will not show again. `history` is
// all that the port was sent, in case a `new` left something behind.
std::optional<fault> minimize(examiner& judge, const fault& found, const harness::trace& history,
                              seconds time_to_shrink);

}  // namespace todolist::conformance
