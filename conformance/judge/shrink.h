// Makes a failing trace short and its keys small.
#pragma once

#include <functional>

#include "conformance/judge/child_process.h"
#include "harness/trace.h"

namespace todolist::conformance {

// Returns a trace up to the request that fails, or an empty one if none does.
using failure_test = std::function<harness::trace(const harness::trace&)>;

// `failing` begins with a start, and so does every trace tried. Unless time runs out, no single
// request can be left out of the result.
harness::trace shrink(harness::trace failing, const failure_test& failing_part, deadline limit);

}  // namespace todolist::conformance
