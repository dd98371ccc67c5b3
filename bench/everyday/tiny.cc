// Many maps of 1 to 20 elements.
#include <cstddef>
#include <vector>

#include "bench/everyday/blocked.h"
#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/everyday/makers.h"

namespace todolist::bench::everyday {

jobs tiny_jobs() {
  const std::vector<row> rows = {{step::insert, 0.9}, {step::find, 0.9}, {step::bytes, 1.5}};
  jobs all;
  for (const std::size_t each : {1, 3, 8, 12, 20}) {
    all.push_back(tiny_maps_job<blocked>("tiny-int", "int → int", rows, random_ints, each));
  }
  for (const std::size_t each : {3, 12}) {
    all.push_back(tiny_maps_job<blocked>("tiny-word", "words → int", rows, words, each));
  }
  return all;
}

}  // namespace todolist::bench::everyday
