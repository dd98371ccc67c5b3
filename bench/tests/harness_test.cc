// The harness measures what it says, notices wrong answers, and has rivals that are right.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "bench/scoreboard.h"
#include "bench/tests/tampered.h"
#include "harness/text/input_error.h"

namespace todolist::bench {
namespace {

using enum operation;

TEST(Samples, GiveTheMedianAndTheRange) {
  EXPECT_EQ(samples({9, 1, 2}).text(" ns"), "2.00 ns (1.00–9.00)");
  EXPECT_EQ(samples({40, 10, 20, 1000}).text(), "30.0 (10.0–1,000)");
  EXPECT_EQ(samples({48, 48.01}).text(), "48.0");
}

TEST(Samples, AreDividedRunByRun) {
  EXPECT_EQ((samples({10, 100, 30}) / samples({5, 20, 30})).text(), "2.00 (1.00–5.00)");
}

TEST(Report, RoundsFiguresAtEachBoundary) {
  EXPECT_EQ(figure(9.994), "9.99");
  EXPECT_EQ(figure(9.996), "10.0");
  EXPECT_EQ(figure(99.96), "100");
  EXPECT_EQ(figure(999.6), "1,000");
  EXPECT_EQ(with_commas(123'456'789), "123,456,789");
  EXPECT_EQ(brief(2'000'000), "2000000");
}

TEST(Report, AlignsATableByCharacters) {
  table two({"ε", "ns"});
  two.add({"0.2", "1–20"});
  EXPECT_EQ(two.text(), "| ε   |   ns |\n|-----|-----:|\n| 0.2 | 1–20 |");
}

TEST(Workloads, ThePapersCoversItsRangesAndFollowsTheSeed) {
  random_bits random(7);
  const workload<int> keys = paper_workload(20, 2000, random);
  const std::set<int> inserted(keys.inserts.begin(), keys.inserts.end());
  EXPECT_GE(*inserted.begin(), 0);
  EXPECT_LT(*inserted.rbegin(), 100);
  EXPECT_TRUE(std::ranges::is_permutation(keys.present, inserted));
  EXPECT_FALSE(std::ranges::is_sorted(keys.present));
  EXPECT_EQ(std::ranges::min(keys.searches), -2);
  EXPECT_EQ(std::ranges::max(keys.searches), 103);

  random_bits same(7);
  EXPECT_EQ(paper_workload(20, 0, same).inserts, keys.inserts);
  EXPECT_NE(paper_workload(20, 0, same).inserts, keys.inserts);
}

TEST(Workloads, SkewedDrawsHaveTheirDistributions) {
  random_bits random;
  const std::vector<int> keys = {10, 20, 30};
  EXPECT_EQ(sorted_distinct(draws(keys, 2, 100, random)), std::vector({10, 20}));
  EXPECT_EQ(sorted_distinct(draws(keys, 64, 100, random)), keys);
  const std::vector<int> drawn = zipf_draws(keys, 1, 11'000, random);
  EXPECT_NEAR(std::ranges::count(drawn, 10), 6000, 200);
  EXPECT_NEAR(std::ranges::count(drawn, 30), 2000, 200);
}

TEST(TimedLoops, ReturnWhatTheyFound) {
  const auto set = std_set<int>().make(comparator::plain);
  const auto run = [&](operation op, const std::vector<int>& keys) { return set->run(op, keys); };
  EXPECT_EQ(run(insert, {10, 200, 10, 3000}), 3U);
  EXPECT_EQ(run(search, {5, 200, 201, 3001}), 3210U);
  EXPECT_EQ(run(chained_search, {5, 200, 201, 3001}), 3210U);
  EXPECT_EQ(run(find, {5, 200, 200}), 400U);
  EXPECT_EQ(run(slide, {4000, 10}), 2U);
  EXPECT_EQ(run(erase, {200, 201}), 1U);
  EXPECT_EQ(run(iterate, {}), 7000U);
}

TEST(Rivals, AnswerEachSearchAsStdSetDoes) {
  random_bits random;
  for (const std::size_t n : {0, 1, 2, 3, 10, 500}) {
    const workload<int> keys = paper_workload(n, 300, random);
    const auto model = std_set<int>().make(comparator::plain);
    const answer added = model->run(insert, keys.inserts);
    for (const auto& rival : {scapegoat_tree(), treap(), skiplist(), splay_tree<int>(),
                              sorted_array(), static_tree()}) {
      const auto set = rival.make(comparator::plain);
      ASSERT_EQ(set->run(insert, keys.inserts), added) << rival.name;
      for (const int& key : keys.searches) {
        const operation op = rival.name == "splay tree" && key % 2 == 0 ? find : search;
        ASSERT_EQ(set->run(op, {&key, 1}), model->run(op, {&key, 1})) << rival.name << " " << key;
      }
    }
  }
}

TEST(Counting, FindsTheStaticTreePerfectAndTheSplayTreeSplaying) {
  std::vector<int> keys(127);
  for (int key = 0; key < 127; ++key) keys[key] = key;
  const auto tree = static_tree().make(comparator::counting);
  tree->run(insert, keys);
  const comparisons made = count_comparisons(*tree, search, keys);
  EXPECT_EQ(made.mean, 7);
  EXPECT_EQ(made.worst, 7U);

  filled_lineup<int> splay({splay_tree<int>()}, keys, comparator::counting);
  EXPECT_EQ(splay.count_finds("one hot key", {5, 5})[0].worst, 2U);
}

TEST(Measuring, RotatesWhoGoesFirst) {
  std::string order;
  take_turns("turns", lineup<int>(3), 3, [&](std::size_t i) { order += std::to_string(i); });
  EXPECT_EQ(order, "012120201");
}

TEST(Measuring, RefusesAStructureThatAnswersWrongly) {
  const lineup<int> pair = {std_set<int>(), tampered(std_set<int>(), {.answers = 1})};
  const script<int> steps = {{insert, {1, 2}}, {search, {1}}};
  EXPECT_THROW(time_scripts<int>("", pair, {steps}, 1), wrong_result);
  EXPECT_THROW(time_slowest("", pair, steps, 1), wrong_result);
  filled_lineup<int> filled(pair, {1, 2}, comparator::counting);
  EXPECT_THROW(filled.time_finds("", {1}, 1), wrong_result);
  EXPECT_THROW(filled.count_finds("", {1}), wrong_result);
}

TEST(Measuring, CountsTheHeapThatAContainerHolds) {
  if (heap_bytes() == 0) GTEST_SKIP() << "this malloc is not glibc's";
  random_bits random;
  const auto times = time_scripts<int>("", {sorted_array(), std_set<int>()},
                                       paper_scripts(1000, 1, {}, random), 3);
  EXPECT_NEAR(times[0].bytes_a_key.median(), sizeof(int), 0.2);
  EXPECT_NEAR(times[1].bytes_a_key.median(), 6 * sizeof(void*), 0.5);
}

std::string verdict(rule judged_by, double limit, const std::vector<double>& ours) {
  const auto measure = [&](const auto&) {
    return std::vector<side_by_side>{{samples(ours), samples({12, 12, 12})}};
  };
  const std::string board = score({{"", {{"row", search, judged_by, limit}}, measure}});
  const std::size_t end = board.rfind(" |");
  const std::size_t start = board.find_first_not_of("| ", board.rfind('|', end));
  return board.substr(start, end - start);
}

TEST(Scoreboard, JudgesEachRuleByTheMedian) {
  EXPECT_EQ(verdict(rule::speedup, 3, {4, 4, 4}), "met");
  EXPECT_EQ(verdict(rule::speedup, 3, {5, 5, 5}), "MISSED");
  EXPECT_EQ(verdict(rule::speedup, 3, {1, 5, 5}), "MISSED, runs differ");
  EXPECT_EQ(verdict(rule::time_ratio, 3, {36, 36, 90}), "met, runs differ");
  EXPECT_EQ(verdict(rule::time_ratio, 3, {37, 37, 37}), "MISSED");
  EXPECT_EQ(verdict(rule::bytes, 8, {8, 8, 8}), "met");
  EXPECT_EQ(verdict(rule::mean_comparisons, 8, {9, 9, 9}), "MISSED");
}

TEST(Scoreboard, ChoosesRowsByPartOfTheirName) {
  const std::vector<contest> all = {
      {"", {{"a-search", search, rule::speedup, 1}, {"a-erase", erase, rule::speedup, 1}}, {}},
      {"", {{"b-insert", insert, rule::speedup, 1}}, {}}};
  const std::vector<contest> chosen = choose(all, {"erase", "a-e"});
  ASSERT_EQ(chosen.size(), 1U);
  ASSERT_EQ(chosen[0].rows.size(), 1U);
  EXPECT_EQ(chosen[0].rows[0].name, "a-erase");
  EXPECT_THROW(choose(all, {"erase", "c-"}), invariants::input_error);
}

}  // namespace
}  // namespace todolist::bench
