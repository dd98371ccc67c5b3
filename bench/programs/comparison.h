// Sets each of our pairs beside its peer.
#pragma once

#include "bench/benchmarks.h"

namespace todolist::bench::programs {

// Measures the chosen programs and counts, and prints them.
void compare(const everyday_options& options);

}  // namespace todolist::bench::programs
