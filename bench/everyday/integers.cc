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
  everyday::add_life<int>("int-set", "int", uniform<int>, 1);
  everyday::add_life<int, int>("int-map", "int → int", uniform<int>, 1);
  everyday::add_life<id, id>("id-map", "uint64_t → uint64_t", uniform<id>, 1);
  everyday::add_life<double>("double-set", "double", fractions, 1000);
  everyday::add_life<int, record>("record-map", "int → 128-byte record", uniform<int>, 5);
  everyday::add("bulk-int" + bulk_rows, "int", bulk_changes<int>, uniform<int>, 1);
});

}  // namespace
}  // namespace todolist::bench
