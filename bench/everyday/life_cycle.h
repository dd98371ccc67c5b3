// The life of one container: insert, find, iterate, copy and erase, with keys in random order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "bench/harness/workloads.h"

namespace todolist::bench::everyday {

inline constexpr step_set life_steps = {step::find, step::iterate, step::copy, step::erase};

// Copied after the shuffle, so that reading the next string is no cache miss.
template <class Key>
std::vector<Key> in_new_order(const std::vector<Key>& keys, random_bits& random) {
  const std::vector<Key> scattered = shuffled(keys, random);
  return {scattered.begin(), scattered.end()};
}

// A small container is done too soon to time, so it lives again until about `least_inserts` are
// made. Each life has its own order, or the processor would learn the branches by heart.
template <class Key>
std::vector<script<Key>> life_cycles(const std::vector<Key>& distinct_keys,
                                     std::size_t least_inserts, random_bits& random) {
  constexpr std::size_t most_finds = 500'000;
  const std::size_t n = distinct_keys.size();
  std::vector<script<Key>> lives(std::max<std::size_t>(1, least_inserts / n));
  for (script<Key>& life : lives) {
    life.push_back({step::insert, in_new_order(distinct_keys, random)});
    life.push_back({step::find, draws(distinct_keys, n, std::min(n, most_finds), random)});
    for (const step whole : {step::iterate, step::copy, step::drop_copy, step::recopy,
                             step::drop_copy, step::digest}) {
      life.push_back({whole, {}});
    }
    life.push_back({step::erase, in_new_order(distinct_keys, random)});
    life.push_back({step::digest, {}});
  }
  return lives;
}

}  // namespace todolist::bench::everyday
