// Seeded traces for judging a port. The same arguments give the same trace on every platform.
#pragma once

#include <cstddef>
#include <cstdint>

#include "harness/trace.h"

namespace todolist::conformance {

// Grows a set, churns it and drains it. Most have tens of keys, and every tenth has hundreds. Three
// in a hundred have 1,200: the 25th at ε = 0.9, the 50th at 0.001 and the 100th at 0.2.
harness::trace random_trace(invariants::kind structure, std::uint64_t seed, std::uint64_t number);

struct large_trace {
  harness::trace requests;
  std::size_t growing = 0;  // Until here, any 64 requests in a row are much the same mixture.
};

// Grows a set to `keys` keys, visits old and recent ones, and drains it until h falls.
large_trace make_large_trace(const harness::request& start, std::uint64_t seed, std::size_t keys);

}  // namespace todolist::conformance
