// What the programs make their inputs and answers from.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/harness/workloads.h"

namespace todolist::bench::programs {

inline int below(std::size_t limit, random_bits& random) {
  return static_cast<int>(random() % limit);
}

// Small numbers are the likeliest.
inline int skewed_below(std::size_t limit, random_bits& random) {
  return below(1 + random() % (1 + random() % limit), random);
}

template <class Draw>
auto list_of(std::size_t n, const Draw& draw) {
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

// Adds to an answer in which order matters.
inline void mix(answer& so_far, answer more) { so_far = so_far * 31 + more; }

}  // namespace todolist::bench::programs
