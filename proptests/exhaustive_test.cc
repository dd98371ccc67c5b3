// The searches of every small case that are quick enough to run always.
#include "proptests/exhaustive.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "harness/patterns.h"
#include "harness/variants/variants.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::pattern;
using harness::request;
using harness::trace_maker;
using invariants::kind;
using name_list = std::initializer_list<std::string_view>;

std::size_t count_states(name_list names, const search_space& space) {
  internal::tally = {};
  harness::lockstep runner(harness::subjects_named(names));
  const search_result result = search_states(runner, space);
  EXPECT_TRUE(result.complete) << (result.failed ? to_string(*result.failed) : "");
  return result.states;
}

bool reached_a_partial_rebuild() {
  return internal::tally.by_cause[static_cast<std::size_t>(internal::rebuild_cause::top_too_long)] >
         0;
}

void expect_every_state(name_list names, const quick_search& search) {
  EXPECT_EQ(count_states(names, search.space()), search.states);
}

TEST(exhaustive, plain_up_to_ten_keys) {
  expect_every_state({"linked", "packed"}, quick_searches[0]);
  EXPECT_TRUE(reached_a_partial_rebuild());
}

TEST(exhaustive, plain_with_other_keys_at_the_ends_of_the_range) {
  const name_list names = {"linked", "packed, map of int", "packed, strings"};
  expect_every_state(names, quick_searches[1]);
  expect_every_state(names, quick_searches[2]);
}

TEST(exhaustive, working) {
  const name_list names = {"linked", "packed", "linked, strings, three-way",
                           "packed, strings, three-way"};
  expect_every_state(names, quick_searches[3]);
  EXPECT_TRUE(reached_a_partial_rebuild());
}

constexpr const char* tiny_blocks = "blocked, b = 2";

TEST(exhaustive, blocked_with_tiny_blocks) {
  EXPECT_EQ(count_states({tiny_blocks}, {tiny_blocks, kind::plain, 0.001, 20}), 2'813U);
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
    EXPECT_GT(count_states({tiny_blocks}, {tiny_blocks, kind::plain, 0.001, 100, brink, 2}), 50U);
    EXPECT_TRUE(reached_a_partial_rebuild());
  }
}

TEST(exhaustive, says_when_it_was_cut_short) {
  harness::lockstep runner(harness::subjects_named({"linked"}));
  int allowed = 3;
  EXPECT_FALSE(search_states(runner, {"linked", kind::plain, 0.2, 10}, [&](const state_trials&) {
                 return allowed-- > 0;
               }).complete);
}

}  // namespace
}  // namespace todolist::proptests
