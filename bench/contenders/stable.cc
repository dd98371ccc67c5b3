// The stable set as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/stable_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> stable(epsilon eps) {
  return structure_of<stable_set, Key>("stable_set", eps);
}

template structure<int> stable(epsilon);
template structure<std::int64_t> stable(epsilon);
template structure<std::string> stable(epsilon);

}  // namespace todolist::bench
