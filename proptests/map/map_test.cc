// Random scripts, with faults, on every map beside std::map.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cstdint>
#include <ostream>
#include <vector>

#include "harness/map/map_player.h"

namespace todolist::invariants {

// The failure itself lists the operations.
void showValue(const std::vector<map_operation>& operations, std::ostream& out) {
  out << operations.size() << " operations";
}

namespace {

rc::Gen<int> below(int bound) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, bound));
}

// Few keys make hits and duplicates common, and many make tall structures.
rc::Gen<map_operation> operations(int key_bound) {
  const auto assemble = [](int verb, int key, int amount, int fault) {
    // Half the operations have no fault, and most others have it early enough to be reached.
    const int point = fault < 128 ? 0 : 1 + (fault < 192 ? fault % 4 : (fault - 192) % 32);
    return map_operation{static_cast<map_verb>(verb), key, amount, point};
  };
  return rc::gen::apply(assemble, below(map_verb_count), below(key_bound), below(key_bound / 2),
                        below(256));
}

RC_GTEST_PROP(MapModel, EveryMapAgreesWithStdMapAndSurvivesFaults, ()) {
  map_script script;
  script.epsilon_choice = static_cast<std::uint8_t>(*below(std::size(map_script::epsilons)));
  const int key_bound = 8 << *below(7);
  script.operations = *rc::gen::container<std::vector<map_operation>>(operations(key_bound));
  RC_ASSERT(decode_script(encode(script)) == script);
  if (const auto failure = play(script)) RC_FAIL(*failure);
}

}  // namespace
}  // namespace todolist::invariants
