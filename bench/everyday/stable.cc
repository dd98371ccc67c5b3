// The stable pair, with the standard containers whose rules it keeps as its baseline.
#include <cstddef>

#include "bench/everyday/contest.h"
#include "bench/everyday/keys.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace todolist::bench::everyday {

struct stable_library {
  static constexpr const char* name = "stable";
  template <class Key>
  using set = stable_set<Key>;
  template <class Key, class Mapped>
  using map = stable_map<Key, Mapped>;
};

jobs stable_jobs(const options& given) {
  const contest<stable_library, standard_library> make(given);
  const aims numbers = {{step::insert, 1.5}, {step::find, 4},    {step::iterate, 2},
                        {step::copy},        {step::erase, 1.3}, {bytes_a_key, 1.4}};
  const aims strings = {{step::insert, 1.3}, {step::find, 1.3}, {step::iterate},
                        {step::copy},        {step::erase},     {bytes_a_key, 1.4}};
  const aims tiny = {{step::insert}, {step::find}, {bytes_a_key, 2}};
  jobs all = {
      make.life<int>("small-int-map", "int → int", numbers, random_ints, 1000),
      make.life<int>("medium-int-map", "int → int", numbers, random_ints, 10),
      make.life<int>("large-int-map", "int → int", numbers, random_ints, 1),
      make.life<void>("medium-int-set", "int", numbers, random_ints, 10),
      make.life<int>("word-map", "words → int", strings, words, 5),
      make.life<int>("header-map", "header paths → int", strings, header_paths, 5),
      make.life<int>("path-map", "file paths → int", strings, home_paths, 5),
  };
  for (const std::size_t each : {1, 3, 8, 12, 20}) {
    all.push_back(make.tiny("tiny-int", "int → int", tiny, random_ints, each));
  }
  return all;
}

}  // namespace todolist::bench::everyday
