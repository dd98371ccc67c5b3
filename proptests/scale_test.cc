// Seeded runs on large sets, at both ends of ε's range and in the middle. They pass 2^16 keys, and
// at ε = 0.9 also 64 and 128 lists, which is where a narrow counter or a fixed array gives out.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <optional>
#include <string>
#include <tuple>

#include "harness/lockstep.h"
#include "harness/patterns.h"
#include "harness/script_runner.h"
#include "harness/variants/variants.h"
#include "proptests/seed.h"

namespace todolist::proptests {
namespace {

using harness::lockstep;
using harness::pattern;
using harness::request;
using invariants::kind;

constexpr int many = 300'000;

// At the least ε the linked pair takes over a minute each to get that far, so they stop a little
// past 2^16 keys, except in `tools/test full_scale`.
int keys_to_reach(double eps) {
  return eps > 0.001 || std::getenv("TODOLIST_FULL_SCALE") != nullptr ? many : 70'000;
}

constexpr harness::check_schedule now_and_then{.always_up_to = 0, .steps_per_key = 1};

// The whole trace would be too long to read. The seed makes it again.
std::string verdict(const std::optional<harness::failure>& failed) {
  return failed ? failed->subject_name + ": " + to_string(failed->broken).substr(0, 1000) : "";
}

class at_scale : public testing::TestWithParam<std::tuple<kind, double>> {};

TEST_P(at_scale, linked_beside_packed) {
  const auto [structure, eps] = GetParam();
  const int size = keys_to_reach(eps);
  lockstep runner(harness::subjects_named({"linked", "packed", "blocked", "stable"}), now_and_then);
  harness::trace_maker maker(eps);
  auto burst_seed = static_cast<std::uint32_t>(seed());
  const auto play = [&](pattern follows, int length) {
    for (const request& asked : maker.add({follows, length, ++burst_seed, 1000})) {
      ASSERT_EQ(verdict(runner.step(asked)), "") << "at request " << runner.history().size();
    }
  };

  ASSERT_EQ(verdict(runner.step(request::start(structure, eps))), "");
  while (std::ssize(maker.keys()) < size) {
    for (const pattern growth :
         {pattern::scattered, pattern::rising, pattern::clustered, pattern::falling}) {
      ASSERT_NO_FATAL_FAILURE(play(growth, size / 40));
    }
  }
  ASSERT_EQ(verdict(runner.check_structure()), "");
  EXPECT_GT(runner.lists_of_subject("packed").size(), eps == 0.9 ? 128U : 16U);

  for (const pattern use : {pattern::probes, pattern::uniform, pattern::zipf, pattern::hot_set,
                            pattern::sliding, pattern::drain_middle, pattern::drain_anywhere}) {
    ASSERT_NO_FATAL_FAILURE(play(use, size / 30));
  }
  ASSERT_EQ(verdict(runner.check_structure()), "");
}

INSTANTIATE_TEST_SUITE_P(, at_scale,
                         testing::Combine(testing::Values(kind::plain, kind::working),
                                          testing::Values(0.001, 0.2, 0.9)));

// The largest sets are made in bulk and copied, and then shrink back through 2^16 keys.
TEST(in_bulk, a_large_map_goes_on_through_a_script) {
  using enum harness::call;
  constexpr std::uint8_t greatest_epsilon = 7;
  const auto key = static_cast<harness::trace_key>(seed() % 1000);
  const harness::script played{greatest_epsilon,
                               {{construct_unique, 0, many},
                                {insert_mixed, key, 2000},
                                {construct_copy},
                                {erase_range, key, 2 * many - 100'000},
                                {erase_if, key, 3}}};
  int maps = 0;
  for (const harness::variant& one : harness::tuned_variants()) {
    if (!one.promised.name.ends_with(", map of int")) continue;
    EXPECT_EQ(
        verdict(harness::script_runner(harness::without_twins({one}), now_and_then).play(played)),
        "");
    ++maps;
  }
  EXPECT_GE(maps, 3);
}

}  // namespace
}  // namespace todolist::proptests
