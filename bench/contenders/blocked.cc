// The blocked layout as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/collated.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/timed_loops.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> blocked(epsilon eps) {
  return structure_of<blocked_set, Key>("blocked_set", eps);
}

template structure<int> blocked(epsilon);
template structure<std::int64_t> blocked(epsilon);
template structure<std::string> blocked(epsilon);
template structure<collated> blocked(epsilon);

structure<std::uint64_t> blocked_mapping() {
  return uncounted_structure_of<blocked_map<std::uint64_t, std::uint64_t>>("blocked_map");
}

}  // namespace todolist::bench
