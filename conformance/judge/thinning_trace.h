// The trace on which a port with blocks has to rebuild.
#pragma once

#include <cstddef>

#include "harness/trace.h"

namespace todolist::conformance {

// Inserts 1 to `keys` in order, which leaves branches half full. Then erases every eighth key,
// again and again until half are gone, which does the same to the leaves. It asks for the lists
// whenever n is a cap, since there the height is hardest to keep.
harness::trace thinning_trace(double eps, std::size_t keys);

}  // namespace todolist::conformance
