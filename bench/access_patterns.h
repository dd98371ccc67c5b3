// The hits that a working-todolist is measured on, and the sets that it is measured against.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/contenders/contenders.h"
#include "bench/harness/report.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {

template <class Key>
lineup<Key> skew_entrants() {
  return {working<Key>(), working_three_way<Key>(), packed<Key>(),    blocked<Key>(),
          std_set<Key>(), absl_btree<Key>(),        splay_tree<Key>()};
}

template <class Key>
struct access_pattern {
  std::string name;
  std::vector<Key> hits;
};

// Hot sets from 4 keys up, Zipf access, and uniform access.
inline std::vector<access_pattern<int>> access_patterns(const std::vector<int>& present,
                                                        std::size_t hits, random_bits& random) {
  std::vector<access_pattern<int>> patterns;
  for (std::size_t hot = 4; hot < hits; hot *= 16) {
    patterns.push_back({with_commas(hot) + " hot", draws(present, hot, hits, random)});
  }
  for (const double exponent : {1.5, 1.0}) {
    patterns.push_back({"Zipf " + brief(exponent), zipf_draws(present, exponent, hits, random)});
  }
  patterns.push_back({"uniform", draws(present, present.size(), hits, random)});
  return patterns;
}

}  // namespace todolist::bench
