// A query that makes an engine's one search find each end of the keys that match.
#pragma once

#include <bitset>
#include <cstddef>

#include "todolist/internal/keys/query.h"

namespace todolist::internal {

// Both ends, by two searches. The second repeats the first one's answers until their paths part, so
// that it ends no earlier even if the comparator contradicts itself.
struct range_search {
  // The longest search scans 1,001 keys of a working-todolist's L_0, then under 256 more lists.
  std::bitset<1280> passed;
  std::size_t step = 0;
  bool is_second = false;
  bool has_parted = false;

  void turn_to_upper_end() noexcept {
    is_second = true;
    step = 0;
  }
};

template <class Query>
struct range_query : opaque_query {
  Query base;
  range_search& search;

  bool passes(const auto& cached) const {
    if (!search.is_second) return search.passed[search.step++] = base.passes(cached);
    if (!search.has_parted && search.passed[search.step++]) return true;
    const bool matches = !base.precedes(cached);
    search.has_parted = search.has_parted || matches;
    return matches;
  }
};

}  // namespace todolist::internal
