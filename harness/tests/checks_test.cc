// The checker is shown to fail: each check gets an input that breaks it and nothing else.
#include "harness/checks.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace todolist::harness {
namespace {

std::string faults_in(const trace_lists& lists, kind structure = kind::plain, double eps = 0.2) {
  return to_string(check_lists(bounds(structure, eps), lists, lists.back()));
}

TEST(checker, names_the_rule_that_plain_lists_break) {
  const std::string gap = ": neither neighbour is in the list above\n";
  for (const auto& [lists, faults] : std::vector<std::pair<trace_lists, std::string>>{
           {{{}, {1}, {2, 1}}, "Order, L_2, keys 2 1: not increasing\n"},
           {{{2, 2}, {2}, {1, 2}}, "Order, L_0, keys 2 2: not increasing\n"},
           {{{2}, {1, 2}}, "Height: h is 1, but n = 2 needs 2 or 3\n"},
           {{{}, {}, {2}, {1, 2}}, ""},
           {{{}, {}, {}, {2}, {1, 2}}, "Height: h is 4, but n = 2 needs 2 or 3\n"},
           {{{1, 2}, {1, 2}, {1, 2}}, "Property 1, L_0, keys 1 2: 2 keys, but the bound is 1\n"},
           {{{1}, {2}, {1, 2}}, "Property 2, L_0, key 1: not in the list below\n"},
           {{{2}, {2, 3}, {1, 2}}, "Property 2, L_1, key 3: not in the list below\n"},
           {{{}, {3}, {1, 2, 3}}, "Property 3, L_2, keys 1 2" + gap},
           {{{}, {1}, {1, 2, 3}}, "Property 3, L_2, keys 2 3" + gap},
           {{{}, {4}, {1, 4}, {1, 2, 3, 4}}, "Property 3, L_3, keys 2 3" + gap},
           {{{}, {1, 2}, {1, 2}}, "Property 3, L_1, keys 1 2" + gap}}) {
    EXPECT_EQ(faults_in(lists), faults);
  }
  EXPECT_EQ(to_string(check_lists<trace_key>(bounds(kind::plain, 0.2), {}, {})),
            "Height: even an empty todolist has L_0\n");
}

TEST(checker, rejects_a_long_working_top) {
  EXPECT_EQ(faults_in(trace_lists(4, {1, 2, 3}), kind::working, 0.5), "");
  EXPECT_EQ(faults_in(trace_lists(5, {1, 2, 3, 4}), kind::working, 0.5),
            "Property 1, L_0, keys 3 4: 4 keys, but the bound is 3\n");
}

TEST(checker, rejects_a_lost_key_and_a_stray_one) {
  const violations found =
      check_lists<std::string>(bounds(kind::plain, 0.2), {{}, {"b"}, {"a", "b"}}, {"b", "c"});
  EXPECT_EQ(found, (violations{{property::contents, 2, {"\"c\""}, "missing from the bottom list"},
                               {property::contents, 2, {"\"a\""}, "not a key of the set"}}));
}

TEST(checker, rejects_one_node_more_than_four_a_key) {
  trace_lists lists = {{}, {}, {2}, {2}, {2}, {2}, {2}, {2}, {1, 2}};
  EXPECT_EQ(faults_in(lists, kind::plain, 0.9), "");
  lists[1] = {2};
  EXPECT_EQ(faults_in(lists, kind::plain, 0.9), "Space: 9 nodes, but the bound is 8\n");
}

TEST(checker, rejects_a_recent_key_that_lies_too_low) {
  const auto recency = [](const trace_lists& lists, const std::vector<int>& accesses) {
    access_history history;
    for (const int key : accesses) history.record(key);
    return to_string(check_recency(bounds(kind::working, 0.2), lists, history));
  };
  const trace_lists lists = {{2}, {2}, {2, 4}, {1, 2, 3, 4}};
  EXPECT_EQ(recency(lists, {2, 4}),
            "Property 5, L_1, key 4: missing, though w = 1 and the cap is 1\n");
  EXPECT_EQ(recency(lists, {3, 4, 2}),
            "Property 5, L_2, key 3: missing, though w = 3 and the cap is 3\n");
  EXPECT_EQ(recency(lists, {3, 9, 4, 2}), "") << "an erased key still counts";
  EXPECT_EQ(recency({{}, {1}}, {1}),
            "Property 5, L_0, key 1: missing, though w = 1 and the cap is 1\n");
}

TEST(checker, rejects_one_comparison_over_each_bound) {
  const auto expect_bound = [](kind structure, search_facts search, std::size_t most) {
    EXPECT_EQ(to_string(check_comparisons(bounds(structure, 0.2), search, most)), "");
    EXPECT_EQ(check_comparisons(bounds(structure, 0.2), search, most + 1).size(), 1U) << most;
  };
  expect_bound(kind::plain, {4, false}, 5);
  expect_bound(kind::plain, {4, true}, 6);
  expect_bound(kind::working, {20, true}, 6 + 20 + 4 + 2);
  expect_bound(kind::working, {20, true, 1}, 6 + 0 + 0 + 2);
  expect_bound(kind::working, {20, true, 10}, 6 + 4 + 2 + 2);
  expect_bound(kind::working, {20, true, 11}, 6 + 9 + 3 + 2);
  expect_bound(kind::working, {7, true, 11}, 6 + 7 + 2 + 2);
  expect_bound(kind::working, {20, true, 11, comparator::three_way}, 6 + 5);
  expect_bound(kind::working, {3, true, 11, comparator::three_way}, 6 + 3);
  EXPECT_EQ(to_string(check_comparisons(bounds(kind::working, 0.2), {20, true, 1}, 9)),
            "Comparisons: 9 made, but the bound is 8 at h = 20 and w = 1\n");
}

TEST(bounds, has_the_thresholds_of_the_specification) {
  const bounds limits(kind::working, 0.2);
  EXPECT_EQ(limits.cap(4), 10U);
  EXPECT_EQ(limits.room(4), 62U);
  EXPECT_EQ(limits.least_height(0), 0);
  EXPECT_EQ(limits.least_height(1), 0);
  EXPECT_EQ(limits.least_height(10), 4);
  EXPECT_EQ(limits.least_height(11), 5);
  EXPECT_EQ(bounds(kind::plain, 0.9).least_height(2), 8);
  EXPECT_EQ(limits.room(100'000), limits.cap(100'000)) << "both saturate";
}

TEST(bounds, refuses_an_epsilon_out_of_range) {
  for (const double eps : {0.0009, 0.91, std::nan("")}) {
    EXPECT_THROW(bounds(kind::plain, eps), std::invalid_argument);
  }
}

TEST(bounds, working_space_is_linear) {
  EXPECT_EQ(bounds(kind::working, 0.5).most_nodes(12), 3U + 5 + 8 + 6 * 12);
  for (std::size_t n = 1; n < 1'000'000'000'000; n += 1 + n / 16) {
    ASSERT_LT(bounds(kind::working, 0.2).most_nodes(n), 9 * n);
  }
}

TEST(access_history, agrees_with_a_move_to_front_list) {
  access_history history;
  std::vector<int> by_recency;
  std::mt19937 random(1);
  for (int step = 0; step < 3000; ++step) {
    const int key = static_cast<int>(random() % (1 + step % 70));
    const auto at = std::find(by_recency.begin(), by_recency.end(), key);
    const std::size_t w = at == by_recency.end() ? 0 : 1 + (at - by_recency.begin());
    ASSERT_EQ(history.w(key).value_or(0), w) << "step " << step;
    history.record(key);
    std::erase(by_recency, key);
    by_recency.insert(by_recency.begin(), key);
  }
}

}  // namespace
}  // namespace todolist::harness
