// Pairs and tuples of numbers as keys.
#include <cstdint>

#include "bench/everyday/blocked.h"
#include "bench/everyday/keys.h"

namespace todolist::bench::everyday {

jobs tuple_jobs(const options& given) {
  const blocked_contest make(given);
  return {
      make.life<void>("pair-set", "pairs of int", life_aims(1.5, 1.5), random_pairs, 2),
      make.life<void>("tuple-set", "tuples of three int", life_aims(1.5, 1.5), random_triples, 2),
      make.queue<int>("dijkstra-int", "int distances"),
      make.queue<std::int64_t>("dijkstra-long", "int64_t distances"),
  };
}

}  // namespace todolist::bench::everyday
