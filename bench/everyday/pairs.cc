// Pairs and tuples of numbers as keys.
#include "bench/everyday/contest.h"

namespace todolist::bench {

const registration pairs("everyday", [] {
  using pair = std::pair<int, int>;
  using triple = std::tuple<int, int, int>;
  everyday::add<life_cycle<pair>>("pair-set", "pairs of int", points<pair>, 2);
  everyday::add<life_cycle<triple>>("tuple-set", "tuples of three int", points<triple>, 2);
  everyday::add<shortest_paths<int>>("dijkstra-int", "vertices, int distances");
  everyday::add<shortest_paths<std::int64_t>>("dijkstra-long", "vertices, int64_t distances");
});

}  // namespace todolist::bench
