// The packed working-todolist with a three-way comparator, as a contender.
#include <compare>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {

template <class Key>
structure<Key> working_three_way() {
  return structure_of<packed_working_set, Key, finds_only, std::compare_three_way>(
      "packed_working_set <=>");
}

template structure<int> working_three_way();
template structure<std::string> working_three_way();

}  // namespace todolist::bench
