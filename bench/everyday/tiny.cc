// Many maps of 1 to 20 elements. In one file with the large maps, less of their code is inlined.
#include <cstddef>

#include "bench/everyday/blocked.h"
#include "bench/everyday/keys.h"

namespace todolist::bench::everyday {

jobs tiny_jobs(const options& given) {
  const blocked_contest make(given);
  const aims reported = {{step::insert, 0.9}, {step::find, 0.9}, {bytes_a_key, 1.5}};
  jobs all;
  for (const std::size_t each : {1, 3, 8, 12, 20}) {
    all.push_back(make.tiny("tiny-int", "int → int", reported, random_ints, each));
  }
  for (const std::size_t each : {3, 12}) {
    all.push_back(make.tiny("tiny-word", "words → int", reported, words, each));
  }
  return all;
}

}  // namespace todolist::bench::everyday
