// A subject that is taking part in a trace or a script, and the checks that each step gets in both.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "harness/model.h"
#include "harness/script.h"
#include "harness/subject.h"

namespace todolist::harness {

struct failure {
  std::string subject_name;
  violations broken;
  std::optional<trace_lists> expected{};  // The twin's lists, if they differ from the subject's.
  std::optional<trace_lists> actual{};    // The subject's lists, if the fault was found in them.
  trace requests{};                       // From the latest start to the request that failed.
  std::optional<script> operations{};     // In place of the requests, if a script failed.
};

// Comments that name the subject and what it broke, and then the trace or the script.
std::string to_string(const failure& failed);

struct seat {
  subject* player = nullptr;
  reply latest{};
  std::optional<int> height{};  // Now, if known.
  trace_lists lists{};
  bool lists_are_current = false;

  // A search for x made so many comparisons: they must be within the bound, no more than the
  // twin's, and along the lists. It comes first, since it needs the height and lists from before.
  violations check_search(const bounds& limits, trace_key x, search_facts search, std::size_t made,
                          std::size_t by_twin) const;

  // A step has left `size` keys, and the height must suit them.
  violations check_step(const bounds& limits, std::size_t size, bool may_have_changed);

  // Reads the lists, and holds them to the Properties, or to those of a twin that has passed. Then
  // the layout's own check. The caller adds the steps that led to a failure.
  std::optional<failure> check_structure(const bounds& limits, const model& right,
                                         const seat* twin = nullptr);
};

}  // namespace todolist::harness
