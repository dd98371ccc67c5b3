// The stable pair, with the standard containers whose rules it keeps as its baseline.
#include "bench/everyday/contest.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace todolist::bench {
namespace {

struct stable_library : library<stable_set, stable_map> {
  static constexpr const char* name = "stable";
};

const registration stable_pair("stable", [] {
  using stable = contest<stable_library, standard_library>;
  stable::add<life_cycle<int, int>>("small-int-map", "int → int", uniform<int>, 1000);
  stable::add<life_cycle<int, int>>("medium-int-map", "int → int", uniform<int>, 10);
  stable::add<life_cycle<int, int>>("large-int-map", "int → int", uniform<int>, 1);
  stable::add<life_cycle<int>>("medium-int-set", "int", uniform<int>, 10);
  stable::add<life_cycle<std::string, int>>("word-map", "words → int", words, 5);
  stable::add<life_cycle<std::string, int>>("header-map", "header paths → int", header_paths, 5);
  stable::add<life_cycle<std::string, int>>("path-map", "file paths → int", home_paths, 5);
  for (const int each : {1, 3, 8, 12, 20}) stable::add_tiny("int", "int", uniform<int>, each);
});

}  // namespace
}  // namespace todolist::bench
