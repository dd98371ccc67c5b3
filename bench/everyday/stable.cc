// The stable pair, judged by the standard containers whose rules it keeps.
#include <cstddef>
#include <memory>
#include <vector>

#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/everyday/makers.h"
#include "bench/everyday/players.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace todolist::bench::everyday {
namespace {

struct stable {
  static constexpr const char* name = "stable";
  template <class Key>
  using set = stable_set<Key>;
  template <class Key, class Mapped>
  using map = stable_map<Key, Mapped>;

  template <class Game>
  static std::vector<player> players(const std::shared_ptr<Game>& game) {
    return {player_of<stable>(game), peers_of(game).standard};
  }
};

}  // namespace

jobs stable_jobs() {
  const std::vector<row> numbers = {{step::insert, 1.5}, {step::find, 4},    {step::iterate, 2},
                                    {step::copy},        {step::erase, 1.3}, {step::bytes, 1.4}};
  const std::vector<row> strings = {{step::insert, 1.3}, {step::find, 1.3}, {step::iterate},
                                    {step::copy},        {step::erase},     {step::bytes, 1.4}};
  const std::vector<row> tiny = {{step::insert}, {step::find}, {step::bytes, 2}};
  jobs all = {
      life_cycle_job<stable, int>("small-int-map", "int → int", numbers, random_ints, 1000),
      life_cycle_job<stable, int>("medium-int-map", "int → int", numbers, random_ints, 10),
      life_cycle_job<stable, int>("large-int-map", "int → int", numbers, random_ints, 1),
      life_cycle_job<stable, void>("medium-int-set", "int", numbers, random_ints, 10),
      life_cycle_job<stable, int>("word-map", "words → int", strings, words, 5),
      life_cycle_job<stable, int>("header-map", "header paths → int", strings, header_paths, 5),
      life_cycle_job<stable, int>("path-map", "file paths → int", strings, home_paths, 5),
  };
  for (const std::size_t each : {1, 3, 8, 12, 20}) {
    all.push_back(tiny_maps_job<stable>("tiny-int", "int → int", tiny, random_ints, each));
  }
  return all;
}

}  // namespace todolist::bench::everyday
