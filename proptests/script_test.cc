// Random scripts, with faults, on each variant that the test is linked with.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cstdint>
#include <ostream>
#include <vector>

#include "harness/script_bytes.h"
#include "harness/script_runner.h"
#include "harness/variants/variants.h"
#include "proptests/seed.h"

namespace todolist::harness {

// The failure itself lists the operations.
void showValue(const std::vector<operation>& operations, std::ostream& out) {
  out << operations.size() << " operations";
}

namespace {

rc::Gen<int> below(int bound) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, bound));
}

// Few keys make hits and duplicates common, and many make tall structures. In a script that
// `keeps_main`, one container grows old.
rc::Gen<operation> operations(int key_bound, bool keeps_main) {
  const auto assemble = [=](int number, int key, int amount, int fault) {
    auto what = static_cast<call>(number);
    if (keeps_main && replaces_main(what)) what = number % 2 == 0 ? call::erase_at : call::emplace;
    // Half the operations have no fault, and most others have it early enough to be reached.
    const int point = fault < 128 ? 0 : 1 + (fault < 192 ? fault % 4 : (fault - 192) % 32);
    return operation{what, key, amount, point};
  };
  return rc::gen::apply(assemble, below(call_count), below(key_bound), below(key_bound / 2),
                        below(256));
}

RC_GTEST_PROP(Scripts, AgreeWithStdMapAndSurviveFaults, ()) {
  script played;
  played.epsilon_choice = static_cast<std::uint8_t>(*below(std::size(script::epsilons)));
  const int key_bound = 8 << *below(7);
  const bool keeps_main = *below(3) == 0;
  played.operations =
      *rc::gen::container<std::vector<operation>>(operations(key_bound, keeps_main));
  RC_ASSERT(script_from_bytes(bytes_of(played)) == played);
  RC_ASSERT(!performers().empty());
  for (const variant& one : performers()) {
    script_runner runner(with_twins(one), {.only_after_changes = true});
    if (const auto failed = runner.play(played)) RC_FAIL(to_string(*failed));
  }
}

}  // namespace
}  // namespace todolist::harness

int main(int argc, char** argv) {
  todolist::proptests::configure_rapidcheck("max_success=150");
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
