// One set of the race. BUILD compiles this for each, so that they build side by side, and so that
// none uses up another's share of inlining.
#ifndef SET
#define SET std::set
#define HEADER <set>
#endif

#include HEADER
#include "bench/sets/contender.h"

#define QUOTED(text) #text
#define NAME_OF(set) QUOTED(set)

namespace todolist::bench {

const named_set<SET, int, true> of_ints(NAME_OF(SET));
const named_set<SET, std::int64_t, true> of_long_ints(NAME_OF(SET));
const named_set<SET, std::string, true> of_strings(NAME_OF(SET));

}  // namespace todolist::bench
