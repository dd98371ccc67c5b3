// The keys that the benchmarks use. A seed gives the same ones on every platform.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness/recorder.h"

namespace todolist::bench {

using random_bits = std::mt19937_64;

// The size of the hot set, where a benchmark has only one.
inline constexpr std::size_t hot_keys = 64;

template <class Key>
struct action {
  step does;
  std::vector<Key> keys;
};

// What is done to one container, from empty. The first action is the insert that fills it.
template <class Key>
using script = std::vector<action<Key>>;

template <class Key>
std::vector<Key> shuffled(std::vector<Key> keys, random_bits& random) {
  for (std::size_t n = keys.size(); n > 1; --n) std::swap(keys[n - 1], keys[random() % n]);
  return keys;
}

template <class Key>
std::vector<Key> sorted_distinct(std::vector<Key> keys) {
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

// Uniform draws from the first `hot` keys, or from all if there are fewer.
template <class Key>
std::vector<Key> draws(const std::vector<Key>& keys, std::size_t hot, std::size_t count,
                       random_bits& random) {
  std::vector<Key> drawn(count);
  for (Key& key : drawn) key = keys[random() % std::min(hot, keys.size())];
  return drawn;
}

// Draws of the r-th key with a probability proportional to r^-exponent.
template <class Key>
std::vector<Key> zipf_draws(const std::vector<Key>& keys, double exponent, std::size_t count,
                            random_bits& random) {
  std::vector<double> sums;
  double total = 0;
  for (std::size_t rank = 1; rank <= keys.size(); ++rank) {
    sums.push_back(total += std::pow(static_cast<double>(rank), -exponent));
  }
  std::vector<Key> drawn(count);
  for (Key& key : drawn) {
    const double point = std::ldexp(static_cast<double>(random()), -64) * total;
    key = keys[std::lower_bound(sums.begin(), sums.end(), point) - sums.begin()];
  }
  return drawn;
}

// Keys that are costly to compare: each number after the same 1,000 bytes.
inline std::vector<std::string> with_long_prefix(const std::vector<int>& numbers) {
  const std::string prefix(1000, 'x');
  std::vector<std::string> keys;
  for (const int number : numbers) keys.push_back(prefix + std::to_string(number));
  return keys;
}

template <class Key>
struct workload {
  std::vector<Key> inserts;  // with duplicates
  std::vector<Key> searches;
  std::vector<Key> present;  // the distinct inserts, in an order of their own

  // Each step on the keys that suit it. An erase empties the container.
  script<Key> steps(const std::vector<step>& after_insert) const {
    script<Key> all = {{step::insert, inserts}};
    for (const step does : after_insert) {
      all.push_back({does, {}});
      if (does != step::iterate) all.back().keys = does == step::erase ? present : searches;
    }
    return all;
  }
};

// The paper searches 5n times. A million are enough to time.
inline std::size_t usual_searches(std::size_t n) { return std::min<std::size_t>(5 * n, 1'000'000); }

// n inserts drawn from 0..5n-1, and searches drawn from -2..5n+3.
template <class Key = int>
workload<Key> paper_workload(std::size_t n, std::size_t searches, random_bits& random) {
  workload<Key> made{std::vector<Key>(n), std::vector<Key>(searches), {}};
  for (Key& key : made.inserts) key = static_cast<Key>(random() % (5 * n));
  for (Key& key : made.searches) key = static_cast<Key>(random() % (5 * n + 6) - 2);
  made.present = shuffled(sorted_distinct(made.inserts), random);
  return made;
}

// The given keys inserted in random order, and searches drawn from among them.
template <class Key>
workload<Key> workload_of(const std::vector<Key>& keys, random_bits& random) {
  workload<Key> made{shuffled(keys, random), {}, shuffled(sorted_distinct(keys), random)};
  made.searches = draws(made.present, keys.size(), usual_searches(keys.size()), random);
  return made;
}

// A small container is done too soon to time, so this makes enough of them to come to about
// `inserts`. Each has its own keys, or the processor would learn the branches by heart.
inline std::vector<script<int>> paper_scripts(std::size_t n, std::size_t searches,
                                              std::size_t inserts,
                                              const std::vector<step>& after_insert,
                                              random_bits& random) {
  std::vector<script<int>> scripts(std::max<std::size_t>(1, inserts / n));
  for (auto& one : scripts) one = paper_workload(n, searches, random).steps(after_insert);
  return scripts;
}

}  // namespace todolist::bench
