// The race behind tools/run: every layout beside std::set and Abseil's B-tree, with the checker
// looking on.
#pragma once

#include <cstdint>

#include "bench/benchmark.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {

// The first entrants are judged as these todolists.
enum race_column : std::uint8_t {
  linked_column,
  packed_column,
  blocked_column,
  stable_column,
  working_column
};

template <class Key>
lineup<Key> race_entrants(epsilon eps) {
  return {linked<Key>(eps),  packed<Key>(eps), blocked<Key>(eps), stable<Key>(eps),
          working<Key>(eps), std_set<Key>(),   absl_btree<Key>()};
}

// Prints the table, or throws wrong_result. Other files can call it for int.
template <class Key>
void race(const lineup<Key>& entrants, workload<Key> keys, const options& given,
          random_bits& random);

}  // namespace todolist::bench
