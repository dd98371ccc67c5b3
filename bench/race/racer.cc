// One set of the race. BUILD compiles this for each, so that they build side by side, and so that
// none uses up another's share of inlining.
#ifndef SET
#define SET std::set
#define HEADER <set>
#define FUNCTION std_set
#endif

#include HEADER
#include "bench/sets/contender.h"

#define QUOTED(text) #text
#define NAME_OF(set) QUOTED(set)

namespace todolist::bench {

template <class Key>
structure<Key> FUNCTION([[maybe_unused]] epsilon eps) {
  if constexpr (std::constructible_from<SET<Key>, epsilon>) {
    return structure_of<SET, Key, true>(NAME_OF(SET), eps);
  } else {
    return structure_of<SET, Key, true>(NAME_OF(SET));
  }
}

template structure<int> FUNCTION(epsilon);
template structure<std::int64_t> FUNCTION(epsilon);
template structure<std::string> FUNCTION(epsilon);

}  // namespace todolist::bench
