// Real strings as keys. All but the words share long prefixes with their neighbours.
#include "bench/everyday/blocked.h"
#include "bench/everyday/keys.h"

namespace todolist::bench::everyday {

jobs string_jobs(const options& given) {
  const blocked_contest make(given);
  const aims prefixed = life_aims(1.25, 1.1);
  return {
      make.life<void>("word-set", "words", life_aims(), words, 5),
      make.life<int>("word-map", "words → int", life_aims(), words, 5),
      make.life<int>("header-map", "header paths → int", prefixed, header_paths, 5),
      make.life<int>("path-map", "file paths → int", prefixed, home_paths, 5),
      make.life<int>("url-map", "URLs → int", prefixed, urls, 10),
      make.life<int>("name-map", "Unicode names → int", prefixed, character_names, 5),
      make.life<void>("symbol-set", "C++ symbols", prefixed, symbols, 5),
      make.bulk("bulk-path", "file paths", home_paths, 5),
  };
}

}  // namespace todolist::bench::everyday
