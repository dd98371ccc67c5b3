// The packed working-todolist as a contender.
#include <compare>
#include <cstdint>
#include <string>

#include "bench/contenders/collated.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/timed_loops.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> working(epsilon eps) {
  return structure_of<packed_working_set, Key>("packed_working_set", eps);
}

template structure<int> working(epsilon);
template structure<std::int64_t> working(epsilon);
template structure<std::string> working(epsilon);
template structure<collated> working(epsilon);

template <class Key>
structure<Key> working_three_way() {
  return structure_of<packed_working_set, Key, std::compare_three_way>("packed_working_set <=>");
}

template structure<int> working_three_way();
template structure<std::string> working_three_way();
template structure<collated> working_three_way();

}  // namespace todolist::bench
