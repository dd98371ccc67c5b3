// Makes a failing trace short and its keys small.
#pragma once

#include <functional>

#include "conformance/judge/child_process.h"
#include "harness/trace.h"

namespace todolist::conformance {

// Returns a trace up to the request that fails, or an empty one if none does.
using failure_test = std::function<invariants::trace(const invariants::trace&)>;

// `failing` begins with a start, and so does every trace tried. Unless time runs out, no single
// request can be left out of the result.
invariants::trace shrink(invariants::trace failing, const failure_test& failing_part,
                         deadline limit);

}  // namespace todolist::conformance
