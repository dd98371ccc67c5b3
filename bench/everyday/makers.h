// Makes the jobs that more than one family has. A Contest is a library with a players(game) that
// sets it beside its peers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "bench/everyday/job.h"
#include "bench/everyday/life_cycle.h"
#include "bench/everyday/tiny_maps.h"
#include "bench/harness/report.h"

namespace todolist::bench::everyday {

// make_keys is asked for one key for every `share` of the benchmark's size.
template <class Contest, class Mapped, class Key>
job life_cycle_job(std::string name, const std::string& about, std::vector<row> rows,
                   std::vector<Key> (*make_keys)(std::size_t, random_bits&), std::size_t share) {
  return {std::move(name), std::move(rows), [=](std::size_t size, std::uint64_t seed) {
            random_bits random(seed);
            const std::vector<Key> keys = make_keys(size / share, random);
            const auto game = std::make_shared<life_cycle<Key, Mapped>>(keys, size / 10, random);
            return match{with_commas(keys.size()) + " " + about, Contest::players(game)};
          }};
}

template <class Contest, class Key>
job tiny_maps_job(const std::string& name, const std::string& about, std::vector<row> rows,
                  std::vector<Key> (*make_keys)(std::size_t, random_bits&), std::size_t each) {
  return {
      name + "-" + std::to_string(each), std::move(rows),
      [=](std::size_t size, std::uint64_t seed) {
        random_bits random(seed);
        const auto game =
            std::make_shared<tiny_maps<Key>>(make_keys(size / 10, random), each, size / 4, random);
        return match{with_commas(game->maps()) + " maps of " + std::to_string(each) + " " + about,
                     Contest::players(game)};
      }};
}

}  // namespace todolist::bench::everyday
