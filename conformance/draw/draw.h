// `todolist draw`: plays a trace and draws the lists that it ends with.
#pragma once

#include <optional>
#include <string>

#include "conformance/player.h"
#include "harness/trace.h"

namespace todolist::conformance {

struct draw_options {
  std::string file = "-";
  play_options play;
  std::string format = "text";  // or svg
  std::optional<harness::trace_key> search;
};

// Returns the exit status. Throws input_error and violation_error.
int draw(const draw_options& options);

}  // namespace todolist::conformance
