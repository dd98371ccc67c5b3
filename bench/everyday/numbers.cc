// Integer keys, alone and with small and large values.
#include <cstdint>

#include "bench/everyday/blocked.h"
#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/everyday/makers.h"

namespace todolist::bench::everyday {

jobs number_jobs() {
  const auto rows = life_cycle_rows();
  return {
      life_cycle_job<blocked, void>("int-set", "int", rows, random_ints, 1),
      life_cycle_job<blocked, int>("int-map", "int → int", rows, random_ints, 1),
      life_cycle_job<blocked, std::uint64_t>("id-map", "uint64_t → uint64_t", rows, random_ids, 1),
      life_cycle_job<blocked, record>("record-map", "int → 128-byte record", rows, random_ints, 5),
  };
}

}  // namespace todolist::bench::everyday
