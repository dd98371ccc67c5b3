// The check of a subject's whole structure, which the runners of traces and of scripts share.
#pragma once

#include <optional>
#include <vector>

#include "harness/failure.h"
#include "harness/model.h"
#include "harness/subject.h"
#include "todolist/verify/bounds.h"

namespace todolist::harness {

// It serves any number of subjects, for as long as the model does not change.
class structure_check {
 public:
  structure_check(const bounds& limits, const model& right);

  // Reads the subject's lists into `lists`, and holds them to the Properties and the subject to its
  // layout's own check. `of_twin`, if not null, are lists that have passed and that it must have
  // too. The caller adds the steps that led to a failure.
  std::optional<failure> operator()(subject& player, trace_lists& lists,
                                    const trace_lists* of_twin) const;

 private:
  const bounds* limits_;
  const model* right_;
  std::vector<trace_key> keys_;
  std::vector<trace_key> queue_;
};

}  // namespace todolist::harness
