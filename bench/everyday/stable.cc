// The stable pair, with the standard containers whose rules it keeps as its baseline.
#include "bench/everyday/contest.h"

namespace todolist::bench {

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
  stable::add<snapshots>("small-snapshot", "int → int", 1000);
  stable::add<snapshots>("large-snapshot", "int → int", 10);
  for (const int size : {63, 126, 63'000}) {
    stable::add<by_turns>("edge-" + std::to_string(size), "int → int, in full leaves", size);
  }
});

}  // namespace todolist::bench
