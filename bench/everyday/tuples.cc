// Pairs and tuples of numbers as keys.

#include "bench/everyday/blocked.h"
#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/everyday/makers.h"

namespace todolist::bench::everyday {

jobs tuple_jobs() {
  const auto rows = life_cycle_rows(1.5, 1.5);
  return {
      life_cycle_job<blocked, void>("pair-set", "pairs of int", rows, random_pairs, 2),
      life_cycle_job<blocked, void>("tuple-set", "tuples of three int", rows, random_triples, 2),
  };
}

}  // namespace todolist::bench::everyday
