// Shows a fault to the porter.
#pragma once

#include <string>

#include "conformance/judge/examiner.h"

namespace todolist::conformance {

// Each line behind a #, so that a trace can hold it.
std::string as_comments(std::string text);

// The trace, the last of it with the reference's replies, then what went wrong. All but the
// requests are comments, so the whole report replays. One that is too long to print is saved in a
// temporary file, and the result names the file.
std::string report(const std::string& heading, const fault& found, const standard& required);

}  // namespace todolist::conformance
