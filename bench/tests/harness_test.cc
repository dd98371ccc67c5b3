// The runner is fair and notices wrong answers, the keys are what they are said to be, and verdicts
// go the right way round.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/harness/report.h"
#include "bench/harness/runner.h"
#include "bench/harness/workloads.h"
#include "bench/scoreboard.h"
#include "harness/text/input_error.h"

namespace todolist::bench {
namespace {

TEST(Samples, GiveTheMedianAndTheRange) {
  EXPECT_EQ(samples({9, 1, 2}).text(), "2.00 (1.00–9.00)");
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

TEST(Runner, RotatesWhoGoesFirstAndLetsASlowOneSitOut) {
  std::string order;
  contestants players;
  for (const std::string name : {"a", "b", "c"}) {
    players.push_back({name, [&order, name](recorder&) { order += name; }});
  }
  take_turns({"", 3}, players);
  EXPECT_EQ(order, "abcbcacab");

  order.clear();
  players[2].sits_out_later_runs = true;
  take_turns({"", 3}, players);
  EXPECT_EQ(order, "abcbcaab");
}

contestant answering(answer first, answer second) {
  return {"", [=](recorder& turn) {
            turn.time(step::find, 1, [=] { return first; });
            turn.note(second);
          }};
}

TEST(Runner, RefusesOtherAnswersOrAnotherOrder) {
  EXPECT_NO_THROW(take_turns({""}, {answering(1, 2), answering(1, 2)}));
  EXPECT_THROW(take_turns({""}, {answering(1, 2), answering(3, 2)}), wrong_result);
  EXPECT_THROW(take_turns({""}, {answering(1, 2), answering(2, 1)}), wrong_result);
}

TEST(Runner, GivesNoFigureThatWasNotRecorded) {
  EXPECT_THROW(take_turns({""}, {answering(1, 2)})[0][step::erase], std::logic_error);
}

// The baseline's figure is 12 in each run.
measured_job beside_twelve(const row& one, const std::vector<double>& ours) {
  results sides(2);
  for (const double figure : ours) {
    sides[0].turns.emplace_back().add(one.shows, figure);
    sides[1].turns.emplace_back().add(one.shows, 12);
  }
  return {{"", sides}, {one}};
}

std::string verdict(const row& one, const std::vector<double>& ours) {
  const std::string board = verdicts({beside_twelve(one, ours)});
  const std::size_t end = board.rfind(" |");
  const std::size_t start = board.find_first_not_of("| ", board.rfind('|', end));
  return board.substr(start, end - start) + "; " + board.substr(end + 4, 6);
}

TEST(Scoreboard, JudgesEachRuleByTheMedian) {
  const row faster = {"", step::find, rule::speed, 3};
  EXPECT_EQ(verdict(faster, {4, 4, 4}), "met; 1 of 1");
  EXPECT_EQ(verdict(faster, {5, 5, 5}), "MISSED; 0 of 1");
  EXPECT_EQ(verdict(faster, {1, 5, 5}), "MISSED, runs differ; 0 of 1");
  const row not_much_slower = {"", step::find, rule::multiple, 3};
  EXPECT_EQ(verdict(not_much_slower, {36, 36, 90}), "met, runs differ; 1 of 1");
  EXPECT_EQ(verdict(not_much_slower, {37, 37, 37}), "MISSED; 0 of 1");
  const row small = {"", bytes_a_key, rule::amount, 8};
  EXPECT_EQ(verdict(small, {8, 8, 8}), "met; 1 of 1");
  EXPECT_EQ(verdict(small, {9, 9, 9}), "MISSED; 0 of 1");
}

TEST(Scoreboard, JudgesByAnotherStatisticIfTheRowHasOne) {
  EXPECT_EQ(verdict({"", bytes_a_key, rule::multiple, 2, &samples::greatest}, {12, 12, 36}),
            "MISSED; 0 of 1");
  EXPECT_EQ(verdict({"", bytes_a_key, rule::multiple, 2, &samples::mean}, {6, 30, 30}),
            "met; 1 of 1");
}

TEST(Scoreboard, AveragesSpeedsAlone) {
  EXPECT_DOUBLE_EQ(
      mean_speed({beside_twelve({"", step::find}, {1.5}), beside_twelve({"", step::copy}, {24}),
                  beside_twelve({"", step::recopy}, {7}),
                  beside_twelve({"", bytes_a_key, rule::multiple}, {9})}),
      2);
}

TEST(Scoreboard, ChoosesRowsByPartOfTheirName) {
  const jobs all = {{{{"a-search", step::search}, {"a-erase", step::erase}}, {}},
                    {{{"b-insert", step::insert}}, {}}};
  const jobs chosen = choose(all, {"erase", "a-e"});
  ASSERT_EQ(chosen.size(), 1U);
  ASSERT_EQ(chosen[0].rows.size(), 1U);
  EXPECT_EQ(chosen[0].rows[0].name, "a-erase");
  EXPECT_THROW(choose(all, {"erase", "c-"}), harness::input_error);
}

}  // namespace
}  // namespace todolist::bench
