// The blocked layout at each b that the judge knows. tools/prove ties these to the proved model.
#pragma once

#include <memory>

#include "harness/subject.h"

namespace todolist::conformance {

inline constexpr int least_b = 2;
inline constexpr int greatest_b = 6;

std::unique_ptr<invariants::subject> blocked_with(int b);

}  // namespace todolist::conformance
