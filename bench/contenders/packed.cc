// The packed layout as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/packed_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> packed(epsilon eps) {
  return structure_of<packed_set, Key>("packed_set", eps);
}

template structure<int> packed(epsilon);
template structure<std::int64_t> packed(epsilon);
template structure<std::string> packed(epsilon);

}  // namespace todolist::bench
