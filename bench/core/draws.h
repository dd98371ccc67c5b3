// Random choices of keys. A seed gives the same ones on every platform.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>
#include <vector>

#include "bench/core/workload.h"

namespace todolist::bench {

using random_bits = std::mt19937_64;

inline int below(std::size_t limit, random_bits& random) {
  return static_cast<int>(random() % limit);
}

// Small numbers are the likeliest.
inline int skewed_below(std::size_t limit, random_bits& random) {
  return below(1 + random() % (1 + random() % limit), random);
}

auto list_of(std::size_t n, const auto& draw) {
  std::vector<decltype(draw())> drawn(n);
  for (auto& one : drawn) one = draw();
  return drawn;
}

// Of 3 to 20 letters, so that some are too long to be held in the string itself.
inline std::vector<std::string> random_names(std::size_t n, random_bits& random) {
  return list_of(n, [&] {
    std::string name(3 + below(9, random) + below(10, random), ' ');
    for (char& letter : name) letter = static_cast<char>('a' + below(26, random));
    return name;
  });
}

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
  return list_of(count, [&] { return keys[random() % std::min(hot, keys.size())]; });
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
  return list_of(count, [&] {
    const double point = std::ldexp(static_cast<double>(random()), -64) * total;
    return keys[std::lower_bound(sums.begin(), sums.end(), point) - sums.begin()];
  });
}

}  // namespace todolist::bench
