// Seeded traces for judging a port. The same arguments give the same trace on every platform.
#pragma once

#include <cstdint>

#include "harness/trace.h"

namespace todolist::conformance {

// Grows a set, churns it and drains it. Most have tens of keys; every tenth has hundreds, and every
// fiftieth more than a thousand.
invariants::trace random_trace(invariants::kind structure, std::uint64_t seed,
                               std::uint64_t number);

}  // namespace todolist::conformance
