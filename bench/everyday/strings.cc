// Real strings as keys. All but the words share long prefixes with their neighbours.

#include "bench/everyday/blocked.h"
#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/everyday/makers.h"

namespace todolist::bench::everyday {

jobs string_jobs() {
  const auto plain = life_cycle_rows();
  const auto prefixed = life_cycle_rows(1.25, 1.1);
  return {
      life_cycle_job<blocked, void>("word-set", "words", plain, words, 5),
      life_cycle_job<blocked, int>("word-map", "words → int", plain, words, 5),
      life_cycle_job<blocked, int>("header-map", "header paths → int", prefixed, header_paths, 5),
      life_cycle_job<blocked, int>("path-map", "file paths → int", prefixed, home_paths, 5),
      life_cycle_job<blocked, int>("url-map", "URLs → int", prefixed, urls, 10),
      life_cycle_job<blocked, int>("name-map", "Unicode names → int", prefixed, character_names, 5),
      life_cycle_job<blocked, void>("symbol-set", "C++ symbols", prefixed, symbols, 5),
  };
}

}  // namespace todolist::bench::everyday
