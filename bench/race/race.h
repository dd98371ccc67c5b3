// The race behind tools/run: every layout beside std::set and Abseil's B-tree, with the checker
// looking on.
#pragma once

#include "bench/sets/plays.h"

namespace todolist::bench {

// The first five are judged as these todolists.
template <class Key>
lineup<Key> race_entrants(epsilon eps) {
  return {linked<Key>(eps),  packed<Key>(eps), blocked<Key>(eps), stable<Key>(eps),
          working<Key>(eps), std_set<Key>(),   absl_btree<Key>()};
}

// Other files can call it for int.
template <class Key>
void enter_race(const lineup<Key>& entrants, epsilon eps, race_keys<Key> keys, random_bits& random);

}  // namespace todolist::bench
