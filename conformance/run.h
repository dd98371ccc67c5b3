// `todolist run`: plays a trace and prints the replies.
#pragma once

#include <string>

#include "conformance/player.h"

namespace todolist::conformance {

struct run_options {
  std::string file = "-";
  play_options play;
  bool annotate = false;  // Print the trace itself, with each reply as a comment.
};

// Returns the exit status. Throws input_error and violation_error.
int run(const run_options& options);

}  // namespace todolist::conformance
