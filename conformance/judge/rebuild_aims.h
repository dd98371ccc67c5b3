// Sizes at which rising keys, thinned afterwards, make the blocked layout rebuild. Random traces
// almost never do with wide blocks.
#pragma once

#include <array>

namespace todolist::conformance {

struct rebuild_aim {
  int b;
  double eps;
  int keys;
};

// At b = 4 and ε = 0.1 the rebuild leaves room in its branches, so it shows f.
inline constexpr std::array<rebuild_aim, 7> rebuild_aims = {{{2, 0.001, 200},
                                                             {2, 0.2, 200},
                                                             {3, 0.001, 2000},
                                                             {4, 0.001, 3300},
                                                             {4, 0.1, 25'000},
                                                             {5, 0.001, 25'000},
                                                             {6, 0.001, 200'000}}};

}  // namespace todolist::conformance
