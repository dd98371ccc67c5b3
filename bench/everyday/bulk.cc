// Sorted input, range erase and erase_if.
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "bench/everyday/blocked.h"
#include "bench/everyday/bulk_changes.h"
#include "bench/everyday/families.h"
#include "bench/everyday/keys.h"
#include "bench/harness/report.h"

namespace todolist::bench::everyday {
namespace {

template <class Key>
job bulk_job(const std::string& name, const std::string& about,
             std::vector<Key> (*make_keys)(std::size_t, random_bits&), std::size_t share) {
  return {
      name,
      {{step::from_sorted, 1}, {step::inserter, 1}, {step::erase_range, 1}, {step::erase_if, 1}},
      [=](std::size_t size, std::uint64_t seed) {
        random_bits random(seed);
        const std::vector<Key> keys = make_keys(size / share, random);
        return match{with_commas(keys.size()) + " " + about,
                     blocked::players(std::make_shared<bulk_changes<Key>>(keys, random))};
      }};
}

}  // namespace

jobs bulk_jobs() {
  return {bulk_job("bulk-int", "int", random_ints, 1),
          bulk_job("bulk-path", "file paths", home_paths, 5)};
}

}  // namespace todolist::bench::everyday
