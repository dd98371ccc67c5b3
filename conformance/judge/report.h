// Shows a fault to the porter.
#pragma once

#include <string>

#include "conformance/judge/examiner.h"

namespace todolist::conformance {

// The trace with the reference's replies, then what went wrong, with the lists side by side. All
// but the requests are comments, so the whole report replays.
std::string report(const std::string& heading, const fault& found, bool any_shape);

}  // namespace todolist::conformance
