// Checks that a container's other ways to reach an element agree with its forward walk.
#pragma once

#include <cstddef>
#include <iterator>

namespace todolist::harness {

bool walks_back(const auto& set) {
  std::size_t steps = 0;
  for (auto at = set.cend(), first = set.cbegin(); at != first; --at) ++steps;
  return steps == set.size();
}

// A find must give the first of equal keys, which `decode` tells without the comparator.
bool finds_all(const auto& set, auto key_of, auto decode) {
  for (auto at = set.begin(); at != set.end(); ++at) {
    const bool is_first = at == set.begin() || decode(*std::prev(at)) != decode(*at);
    if (is_first && set.find(key_of(*at)) != at) return false;
  }
  return true;
}

bool ranks_all(const auto& set) {
  auto at = set.begin();
  for (std::size_t i = 0; set.nth(i) == at && set.index_of(at) == i; ++i, ++at) {
    if (i == set.size()) return true;
  }
  return false;
}

}  // namespace todolist::harness
