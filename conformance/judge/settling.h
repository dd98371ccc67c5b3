// Works out which settle rule a request calls for, so that a report can point to it.
#pragma once

#include <optional>
#include <string>

#include "harness/trace.h"
#include "todolist/verify/bounds.h"

namespace todolist::conformance {

struct settling {
  harness::trace_lists spliced;  // The lists after the request's splices, before settling.
  int rule = 0;                  // 1, 2 or 3, or 0 if none applies
  int start = 0;                 // the i of the rule's rebuild(i)
};

// Empty if the request leaves the lists alone. `lists` must have the Properties.
std::optional<settling> settling_for(const invariants::bounds& limits, harness::trace_lists lists,
                                     const harness::request& asked);

// Such as "settle rule 3 calls for rebuild(2)".
std::string to_string(const settling& step);

// H(n), and the sizes and limits of the lists that rule 3 decides by. One line, with its end.
std::string thresholds_behind(const settling& step, const invariants::bounds& limits);

}  // namespace todolist::conformance
