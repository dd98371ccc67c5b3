// Many maps of 1 to 20 elements. In one file with the large maps, less of their code is inlined.
#include "bench/everyday/games.h"

namespace todolist::bench {

const registration tiny("everyday", [] {
  for (const int each : {1, 3, 8, 12, 20}) enter_tiny<int>("int", "int", uniform<int>, each);
  for (const int each : {3, 12}) enter_tiny<std::string>("word", "words", words, each);
});

}  // namespace todolist::bench
