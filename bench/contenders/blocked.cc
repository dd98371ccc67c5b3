// The blocked layout as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/blocked_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> blocked(epsilon eps) {
  return structure_of<blocked_set, Key>("blocked_set", eps);
}

template structure<int> blocked(epsilon);
template structure<std::int64_t> blocked(epsilon);
template structure<std::string> blocked(epsilon);

}  // namespace todolist::bench
