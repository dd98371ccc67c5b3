// Makes the jobs in which libraries of sets and maps do the same everyday work.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include "bench/benchmark.h"
#include "bench/contenders/plays.h"
#include "bench/contenders/timed_loops.h"
#include "bench/everyday/bulk_changes.h"
#include "bench/everyday/jobs.h"
#include "bench/everyday/life_cycle.h"
#include "bench/everyday/shortest_paths.h"
#include "bench/everyday/tiny_maps.h"

namespace todolist::bench::everyday {

struct standard_library {
  static constexpr const char* name = "std";
  template <class Key>
  using set = std::set<Key>;
  template <class Key, class Mapped>
  using map = std::map<Key, Mapped>;
};

// Returns about n distinct keys.
template <class Key>
using key_source = std::vector<Key> (*)(std::size_t n, random_bits& random);

// The libraries are ours, the baseline, and perhaps the standard library as a third.
template <class... Libraries>
class contest {
 public:
  explicit contest(const options& given) : given_(given) {}

  // Asks for one key for every `share` of the benchmark's size. A Mapped of void stands for a set.
  template <class Mapped, class Key>
  job life(const std::string& name, const std::string& about, const aims& reported,
           key_source<Key> make_keys, std::size_t share) const {
    return make_job(given_, name, reported,
                    [=](std::size_t size, random_bits& random, const runner& run) {
                      const std::vector<Key> keys = make_keys(size / share, random);
                      return outcome{with_commas(keys.size()) + " " + about,
                                     run(timing<Key>({container_of<Libraries, Key, Mapped>()...},
                                                     life_cycles(keys, size / 10, random)))};
                    });
  }

  template <class Key>
  job tiny(const std::string& name, const std::string& about, const aims& reported,
           key_source<Key> make_keys, std::size_t each) const {
    const std::string count = std::to_string(each);
    return make_job(given_, name + "-" + count, reported,
                    [=](std::size_t size, random_bits& random, const runner& run) {
                      const tiny_maps<Key> game(make_keys(size / 10, random), each, size / 4,
                                                random);
                      return outcome{with_commas(game.maps()) + " maps of " + count + " " + about,
                                     run(playing(game))};
                    });
  }

  template <class Key>
  job bulk(const std::string& name, const std::string& about, key_source<Key> make_keys,
           std::size_t share) const {
    const aims reported = {
        {step::from_sorted, 1}, {step::inserter, 1}, {step::erase_range, 1}, {step::erase_if, 1}};
    return make_job(given_, name, reported,
                    [=](std::size_t size, random_bits& random, const runner& run) {
                      const std::vector<Key> keys = make_keys(size / share, random);
                      return outcome{with_commas(keys.size()) + " " + about,
                                     run(playing(bulk_changes<Key>(keys, random)))};
                    });
  }

  template <class Distance>
  job queue(const std::string& name, const std::string& about) const {
    const aims reported = {{step::queue, 1.3}};
    return make_job(given_, name, reported,
                    [=](std::size_t size, random_bits& random, const runner& run) {
                      return outcome{with_commas(size / 4) + " vertices, " + about,
                                     run(playing(shortest_paths<Distance>(size / 4, random)))};
                    });
  }

 private:
  template <class Library, class Key, class Mapped>
  static structure<Key> container_of() {
    using type = std::conditional_t<std::is_void_v<Mapped>, typename Library::template set<Key>,
                                    typename Library::template map<Key, Mapped>>;
    return single_structure_of<type, life_steps>(Library::name);
  }

  // A game holds its keys, and has a play<Library>() that does the work.
  template <class Game>
  static contestants playing(const Game& game) {
    return {playing_with<Libraries>(game)...};
  }

  template <class Library, class Game>
  static contestant playing_with(const Game& game) {
    return {Library::name, [&game](recorder& turn) {
              settle_heap();
              game.template play<Library>(turn);
            }};
  }

  const options& given_;
};

}  // namespace todolist::bench::everyday
