// RapidCheck drives every layout against std::set with random bursts of requests, and shrinks a
// failure to a short trace. Each test also shows that its runs reach the rules they are meant to.
//
// For other runs: bazel test //proptests:state_machine_test --test_env=RC_PARAMS="seed=2
// max_success=1000"
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "harness/lockstep.h"
#include "harness/patterns.h"
#include "harness/variants/variants.h"
#include "proptests/batches.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::burst;
using harness::pattern;
using harness::pattern_names;
using harness::request;
using internal::rebuild_cause;
using invariants::kind;

// How many steps of all the runs ended in each kind of rebuild, by the tuned layouts' own tally.
struct reach {
  std::array<int, 4> by_cause{};
  int deep_partial = 0;  // for a top too long, from L_8 or lower but not from L_h
  std::size_t most_keys = 0;

  int of(rebuild_cause cause) const { return by_cause[static_cast<std::size_t>(cause)]; }

  // After a step that leaves n keys.
  void note(const invariants::bounds& limits, std::size_t n) {
    const auto step = std::exchange(internal::tally, {});
    for (std::size_t i = 0; i < by_cause.size(); ++i) by_cause[i] += step.by_cause[i] > 0 ? 1 : 0;
    if (step.last_start >= 8 && step.last_start < limits.least_height(n)) ++deep_partial;
    most_keys = std::max(most_keys, n);
  }
};

template <class Integer>
rc::Gen<Integer> any_below(Integer bound) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange<Integer>(0, bound));
}

// Lengths are mostly short and now and then long. Growing is the likeliest.
burst any_burst(int most_doublings) {
  const int patterns = *any_below(3) == 0 ? static_cast<int>(pattern::duplicates)
                                          : static_cast<int>(pattern_names.size());
  return {.follows = static_cast<pattern>(*any_below(patterns)),
          .length = 1 + *any_below(1 << *rc::gen::noShrink(any_below(most_doublings + 1))),
          .seed = *rc::gen::noShrink(any_below<std::uint32_t>(1'000'000)),
          .hot_keys = 1 + *any_below<std::size_t>(40),
          .churn = *any_below(3) == 2};
}

// Any thousandth in the range, or one of its ends, or the default.
double any_epsilon() {
  constexpr std::array landmarks = {200, 1, 900};
  const std::size_t choice = *any_below<std::size_t>(6);
  return (choice < landmarks.size() ? landmarks[choice] : 1 + *any_below(900)) / 1000.0;
}

// `rarest` counts the steps of whichever wanted kind has been reached least.
reach check_runs(kind structure, const std::vector<std::string>& layouts, int most_doublings,
                 int (*rarest)(const reach&)) {
  reach reached;
  const auto is_enough = [&] { return rarest(reached) >= 50; };
  check_until(is_enough, [&] {
    const double eps = any_epsilon();
    const invariants::bounds limits(structure, eps);
    harness::trace_maker maker(eps);
    harness::lockstep runner(harness::subjects_of_layouts(layouts),
                             {.always_up_to = 48, .steps_per_key = 1.0 / 16});
    RC_ASSERT(!runner.step(request::start(structure, eps)).has_value());
    internal::tally = {};
    const auto bursts = rc::gen::exec([=] { return any_burst(most_doublings); });
    for (const burst& wanted : *rc::gen::container<std::vector<burst>>(bursts)) {
      for (const request& asked : maker.add(wanted)) {
        if (const auto failed = runner.step(asked)) RC_FAIL(to_string(*failed));
        reached.note(limits, runner.expected().keys().size());
      }
      if (const auto failed = runner.check_structure()) RC_FAIL(to_string(*failed));
    }
  });
  EXPECT_TRUE(is_enough()) << "only " << rarest(reached);
  return reached;
}

int of_rules_1_and_3(const reach& reached) {
  return std::min({reached.of(rebuild_cause::too_short), reached.of(rebuild_cause::too_tall),
                   reached.of(rebuild_cause::top_too_long), reached.deep_partial});
}

TEST(state_machine, plain_twins_agree_and_reach_every_rule) {
  check_runs(kind::plain, {"linked", "packed"}, 8, [](const reach& reached) {
    return std::min(of_rules_1_and_3(reached), reached.of(rebuild_cause::too_much_space));
  });
}

TEST(state_machine, working_twins_agree_and_reach_every_rule) {
  const reach reached = check_runs(kind::working, {"linked", "packed"}, 8, of_rules_1_and_3);
  EXPECT_EQ(reached.of(rebuild_cause::too_much_space), 0);
}

TEST(state_machine, blocked_and_stable_hold_and_reach_rebuilds_and_three_bands) {
  const auto rebuilds = [](const reach& runs) { return runs.of(rebuild_cause::top_too_long); };
  EXPECT_GT(check_runs(kind::plain, {"blocked", "stable"}, 10, rebuilds).most_keys, 32U * 32U);
}

}  // namespace
}  // namespace todolist::proptests

int main(int argc, char** argv) {
  todolist::proptests::configure_rapidcheck("max_success=100 max_size=48");
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
