// The blocked pair's contest, with Abseil as its baseline.
#pragma once

#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>

#include "bench/everyday/contest.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"

namespace todolist::bench::everyday {

struct blocked_library {
  static constexpr const char* name = "blocked";
  template <class Key>
  using set = blocked_set<Key>;
  template <class Key, class Mapped>
  using map = blocked_map<Key, Mapped>;
};

struct abseil_library {
  static constexpr const char* name = "Abseil";
  template <class Key>
  using set = absl::btree_set<Key>;
  template <class Key, class Mapped>
  using map = absl::btree_map<Key, Mapped>;
};

using blocked_contest = contest<blocked_library, abseil_library, standard_library>;

// Copying and memory have the same targets for every kind of element.
inline aims life_aims(double find_target = no_target, double update_target = no_target) {
  return {{step::insert, update_target},
          {step::find, find_target},
          {step::iterate},
          {step::copy, 1.2},
          {step::recopy, 1.2},
          {step::erase, update_target},
          {bytes_a_key, 1.25}};
}

}  // namespace todolist::bench::everyday
