// Where this project departs from the paper's text, and why. Each test shows the printed rule
// failing on a trace on which the linked and packed layouts hold.
#include "proptests/paper_model.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "harness/checks.h"
#include "harness/lockstep.h"
#include "harness/patterns.h"
#include "harness/variants/variants.h"

namespace todolist::proptests {
namespace {

using harness::burst;
using harness::pattern;
using harness::request;
using harness::trace;
using harness::trace_maker;
using invariants::kind;
using invariants::property;

trace counting_up(kind structure, double eps, int n, const trace& then = {}) {
  trace requests = {request::start(structure, eps)};
  for (int key = 1; key <= n; ++key) requests.push_back(request::insert(key));
  requests.insert(requests.end(), then.begin(), then.end());
  return requests;
}

paper_model play(const trace& requests, as_printed reading) {
  paper_model model(requests[0].structure, requests[0].eps);
  model.reading = reading;
  for (std::size_t i = 1; i < requests.size(); ++i) model.apply(requests[i]);
  return model;
}

// Also shows that the model differs from the real thing by nothing but its switches.
void expect_ours_holds(const trace& requests) {
  harness::lockstep runner(harness::subjects_named({"linked", "packed"}), {.always_up_to = 64});
  const auto failed = runner.play(requests);
  ASSERT_FALSE(failed) << to_string(*failed);
  const paper_model ours = play(requests, {});
  EXPECT_EQ(ours.lists(), runner.lists_of_subject("linked"));
  EXPECT_FALSE(ours.stuck());
}

// At some step.
void expect_only_the_paper_to_break(property rule, const trace& requests, as_printed reading) {
  expect_ours_holds(requests);
  const invariants::bounds limits(requests[0].structure, requests[0].eps);
  paper_model model = play({requests[0]}, reading);
  EXPECT_TRUE(std::any_of(requests.begin() + 1, requests.end(), [&](const request& asked) {
    model.apply(asked);
    const auto found = harness::check_lists(limits, model.lists(), model.lists().back());
    return std::ranges::count(found, rule, &invariants::violation::broken) > 0;
  }));
}

constexpr int accesses = 2000;

trace hot_accesses(int n, std::size_t hot_keys) {
  constexpr double eps = 0.2;
  trace_maker maker(eps);
  trace requests = {request::start(kind::working, eps)};
  for (const burst& part :
       {burst{pattern::rising, n}, burst{pattern::hot_set, accesses, 1, hot_keys}}) {
    for (const request& asked : maker.add(part)) requests.push_back(asked);
  }
  return requests;
}

// Nodes walked for each access of the second half, by when the hot keys have all risen.
double work_per_access(const trace& requests, as_printed reading) {
  const auto first = requests.end() - accesses;
  const auto middle = first + accesses / 2;
  paper_model model = play(trace(requests.begin(), first), {});
  model.reading = reading;
  const auto apply = [&](const request& asked) { model.apply(asked); };
  std::for_each(first, middle, apply);
  const std::size_t before = model.work();
  std::for_each(middle, requests.end(), apply);
  return static_cast<double>(model.work() - before) / (accesses / 2.0);
}

TEST(paper, growing_at_the_ceiling_leaves_a_rebuild_nowhere_to_start) {
  const trace requests = counting_up(kind::plain, 0.2, 11);
  EXPECT_TRUE(play(requests, {.grows_past_ceiling = true}).stuck());
  expect_ours_holds(requests);
}

TEST(paper, growing_by_one_is_too_little_for_the_second_key) {
  for (const double eps : {0.001, 0.2, 0.9}) {
    const trace requests = counting_up(kind::plain, eps, 2);
    expect_only_the_paper_to_break(property::height, requests, {.grows_by_one = true});
  }
}

TEST(paper, its_shrinking_rule_leaves_one_key_too_tall) {
  const trace requests = counting_up(kind::plain, 0.2, 2, {request::erase(2)});
  EXPECT_EQ(play(requests, {.shrinks_below_ceiling = true}).lists().size(), 3U);
  expect_only_the_paper_to_break(property::height, requests, {.shrinks_below_ceiling = true});
}

TEST(paper, summing_lists_1_to_n_misses_the_space_bound) {
  const trace requests = counting_up(kind::plain, 0.9, 8, {request::erase(1)});
  expect_only_the_paper_to_break(property::space, requests, {.space_sums_to_n = true});
}

TEST(paper, its_working_rebuild_costs_more_as_the_set_grows) {
  const trace small = hot_accesses(300, 64);
  const trace large = hot_accesses(10'000, 64);
  const as_printed printed{.starts_at_half_epsilon = true};
  EXPECT_GT(work_per_access(large, printed), 4 * work_per_access(small, printed));
  EXPECT_LT(work_per_access(large, {}), 1.5 * work_per_access(small, {}));
  expect_ours_holds(large);
}

TEST(paper, taking_labels_up_to_the_lower_cap_overfills_the_top) {
  const trace requests = counting_up(kind::working, 0.26, 500);
  expect_only_the_paper_to_break(property::small_top, requests, {.labels_up_to_j = true});
}

// Only the paper's own choice of a list to start at can rebuild while Property 1 holds.
TEST(paper, rebuilding_after_every_access_is_work_for_nothing) {
  const trace requests = hot_accesses(300, 2);
  EXPECT_GT(
      work_per_access(requests, {.starts_at_half_epsilon = true, .rebuilds_every_access = true}),
      1);
  EXPECT_EQ(work_per_access(requests, {.starts_at_half_epsilon = true}), 0);
  EXPECT_EQ(work_per_access(requests, {}), 0);
  expect_ours_holds(requests);
}

TEST(paper, testing_equality_only_at_squares_loses_a_key) {
  paper_model model = play(counting_up(kind::working, 0.5, 12), {});  // h = 7, and 1 is not in L_4.
  model.reading.equality_only_at_squares = true;
  EXPECT_FALSE(model.apply(request::find(1)));
  expect_ours_holds(counting_up(kind::working, 0.5, 12, {request::find(1)}));
}

// The recent keys lie at odd positions when the last insert forces a rebuild from L_h.
TEST(paper, filling_with_every_second_key_overfills_the_top) {
  trace requests = {request::start(kind::working, 0.35)};
  for (int key = 150; key > 0; key -= 2) requests.push_back(request::insert(key));
  for (int key = 149; key > 0; key -= 2) requests.push_back(request::insert(key));
  expect_only_the_paper_to_break(property::small_top, requests,
                                 {.fills_with_even_positions = true});
}

}  // namespace
}  // namespace todolist::proptests
