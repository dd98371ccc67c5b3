// Many maps of 1 to 20 elements. In one file with the large maps, less of their code is inlined.
#include "bench/everyday/contest.h"

namespace todolist::bench {

const registration tiny("everyday", [] {
  for (const int each : {1, 3, 8, 12, 20}) everyday::add_tiny("int", "int", uniform<int>, each);
  for (const int each : {3, 12}) everyday::add_tiny("word", "words", words, each);
});

}  // namespace todolist::bench
