// The standard library's red-black tree as a contender.
#include <cstdint>
#include <set>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"

namespace todolist::bench {

template <class Key>
structure<Key> std_set() {
  return structure_of<std::set, Key>("std::set");
}

template structure<int> std_set();
template structure<std::int64_t> std_set();
template structure<std::string> std_set();

}  // namespace todolist::bench
