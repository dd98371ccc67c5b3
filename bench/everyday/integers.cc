// Integer keys, alone and with small and large values.
#include <array>

#include "bench/everyday/contest.h"

namespace todolist::bench {
namespace {

// A mapped value that is large and costly to move.
struct record {
  explicit record(int value) { fields.fill(value); }

  friend answer fingerprint(const record& value) { return value.fields.front(); }

  std::string name = "unnamed";
  std::array<std::int64_t, 12> fields;
};

const registration integers("everyday", [] {
  using id = std::uint64_t;
  everyday::add<life_cycle<int>>("int-set", "int", uniform<int>, 1);
  everyday::add<life_cycle<int, int>>("int-map", "int → int", uniform<int>, 1);
  everyday::add<life_cycle<id, id>>("id-map", "uint64_t → uint64_t", uniform<id>, 1);
  everyday::add<life_cycle<double>>("double-set", "double", fractions, 1000);
  everyday::add<life_cycle<int, record>>("record-map", "int → 128-byte record", uniform<int>, 5);
  everyday::add<bulk_changes<int>>("bulk-int", "int", uniform<int>, 1);
});

}  // namespace
}  // namespace todolist::bench
