// Integer keys, alone and with small and large values.
#include <array>
#include <cstdint>
#include <string>

#include "bench/everyday/blocked.h"
#include "bench/everyday/keys.h"

namespace todolist::bench::everyday {

// A mapped value that is large and costly to move.
struct record {
  explicit record(int number) { fields.fill(number); }

  friend answer fingerprint(const record& value) { return value.fields.front(); }

  std::string name = "unnamed";
  std::array<std::int64_t, 12> fields;
};

jobs number_jobs(const options& given) {
  const blocked_contest make(given);
  return {
      make.life<void>("int-set", "int", life_aims(), random_ints, 1),
      make.life<int>("int-map", "int → int", life_aims(), random_ints, 1),
      make.life<std::uint64_t>("id-map", "uint64_t → uint64_t", life_aims(), random_ids, 1),
      make.life<record>("record-map", "int → 128-byte record", life_aims(), random_ints, 5),
      make.bulk("bulk-int", "int", random_ints, 1),
  };
}

}  // namespace todolist::bench::everyday
