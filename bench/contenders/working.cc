// The packed working-todolist as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> working(epsilon eps) {
  return structure_of<packed_working_set, Key>("packed_working_set", eps);
}

template structure<int> working(epsilon);
template structure<std::int64_t> working(epsilon);
template structure<std::string> working(epsilon);

}  // namespace todolist::bench
