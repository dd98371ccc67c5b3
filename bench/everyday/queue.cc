// A set of pairs as the queue of a search for shortest paths.
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "bench/everyday/blocked.h"
#include "bench/everyday/families.h"
#include "bench/everyday/shortest_paths.h"
#include "bench/harness/report.h"

namespace todolist::bench::everyday {
namespace {

template <class Distance>
job queue_job(const std::string& name, const std::string& about) {
  return {name, {{step::queue, 1.3}}, [=](std::size_t size, std::uint64_t seed) {
            random_bits random(seed);
            const std::size_t vertices = size / 4;
            const auto game = std::make_shared<shortest_paths<Distance>>(vertices, random);
            return match{with_commas(vertices) + " vertices, " + about, blocked::players(game)};
          }};
}

}  // namespace

jobs queue_jobs() {
  return {queue_job<int>("dijkstra-int", "int distances"),
          queue_job<std::int64_t>("dijkstra-long", "int64_t distances")};
}

}  // namespace todolist::bench::everyday
