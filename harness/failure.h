// What a runner reports when a subject breaks a rule.
#pragma once

#include <optional>
#include <string>

#include "harness/script.h"
#include "harness/trace.h"
#include "todolist/verify/violation.h"

namespace todolist::harness {

struct failure {
  std::string subject_name;
  violations broken;
  std::optional<trace_lists> expected{};  // The twin's lists, if they differ from the subject's.
  std::optional<trace_lists> actual{};    // The subject's lists, if the fault was found in them.
  trace requests{};                       // From the latest start to the request that failed.
  std::optional<script> operations{};     // In place of the requests, if a script failed.
};

// Comments that name the subject and what it broke.
std::string explanation_of(const failure& failed);

// Those, and a trace or a script that replays the failure.
std::string to_string(const failure& failed);

}  // namespace todolist::harness
