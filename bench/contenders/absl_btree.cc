// Abseil's B-tree as a contender.
#include <absl/container/btree_set.h>

#include <cstdint>
#include <string>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"

namespace todolist::bench {

template <class Key>
structure<Key> absl_btree() {
  return structure_of<absl::btree_set, Key>("absl::btree_set");
}

template structure<int> absl_btree();
template structure<std::int64_t> absl_btree();
template structure<std::string> absl_btree();

}  // namespace todolist::bench
