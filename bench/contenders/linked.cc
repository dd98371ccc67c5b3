// The linked layout as a contender.
#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/linked_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> linked(epsilon eps) {
  return structure_of<linked_set, Key>("linked_set", eps);
}

template structure<int> linked(epsilon);
template structure<std::int64_t> linked(epsilon);
template structure<std::string> linked(epsilon);

}  // namespace todolist::bench
