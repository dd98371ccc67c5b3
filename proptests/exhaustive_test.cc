// The searches of every small case that are quick enough to run always.
#include "proptests/exhaustive.h"

#include <gtest/gtest.h>

#include <cstddef>

#include "harness/lockstep.h"
#include "harness/patterns.h"
#include "harness/variants/variants.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::pattern;
using harness::request;
using harness::trace_maker;
using invariants::kind;

bool reached_a_partial_rebuild() {
  return internal::tally.by_cause[static_cast<std::size_t>(internal::rebuild_cause::top_too_long)] >
         0;
}

TEST(exhaustive, linked_beside_packed) {
  for (const auto& [space, states] : quick_searches) {
    internal::tally = {};
    EXPECT_EQ(search_states(space).states, states);
    const bool is_extreme = space.eps == 0.001 || space.eps == 0.9;
    EXPECT_TRUE(is_extreme || reached_a_partial_rebuild()) << space.eps;
  }
}

constexpr const char* tiny_blocks = "blocked, b = 2";

TEST(exhaustive, blocked_with_tiny_blocks) {
  EXPECT_EQ(search_states({{tiny_blocks}, kind::plain, 0.001, 20}).states, 2'813U);
}

// The requests of a random life, up to but without the one that causes its first rebuild.
harness::trace brink_of_a_rebuild(pattern growth) {
  harness::lockstep runner(harness::subjects_named({tiny_blocks}));
  internal::tally = {};
  for (unsigned seed = 0; seed < 1000; ++seed) {
    trace_maker maker(0.001);
    runner.quick_step(request::start(kind::plain, 0.001));
    for (const pattern stage : {growth, pattern::drain_anywhere}) {
      for (const request& asked : maker.add({stage, 90, seed})) {
        const harness::trace& so_far = runner.history();
        if (const auto failed = runner.quick_step(asked)) ADD_FAILURE() << to_string(*failed);
        if (reached_a_partial_rebuild()) return {so_far.begin() + 1, so_far.end() - 1};
      }
    }
  }
  return {};
}

// A blocked set that needs a rebuild is too large for a search from the empty one.
TEST(exhaustive, blocked_within_two_moves_of_a_rebuild) {
  for (const pattern growth : {pattern::rising, pattern::scattered}) {
    const harness::trace brink = brink_of_a_rebuild(growth);
    internal::tally = {};
    EXPECT_GT(search_states({{tiny_blocks}, kind::plain, 0.001, 100, brink, 2}).states, 50U);
    EXPECT_TRUE(reached_a_partial_rebuild());
  }
}

TEST(exhaustive, says_when_it_was_cut_short) {
  const search_space space{{"linked"}, kind::plain, 0.2, 3};
  EXPECT_TRUE(search_states(space).complete);
  EXPECT_FALSE(search_states(space, [](auto& state) { return state.route.size() < 3; }).complete);
}

}  // namespace
}  // namespace todolist::proptests
