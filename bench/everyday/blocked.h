// The blocked pair's contest, with Abseil as its baseline.
#pragma once

#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>

#include "bench/everyday/contest.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"

namespace todolist::bench {

struct blocked_library : library<blocked_set, blocked_map> {
  static constexpr const char* name = "blocked";
};

struct abseil_library : library<absl::btree_set, absl::btree_map> {
  static constexpr const char* name = "Abseil";
};

using everyday = contest<blocked_library, abseil_library, standard_library>;

}  // namespace todolist::bench
