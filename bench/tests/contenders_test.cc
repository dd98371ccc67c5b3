// The timed loops do what they say, the textbook structures are right, and each way of playing a
// lineup notices a wrong answer.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <numeric>
#include <set>
#include <vector>

#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"
#include "bench/contenders/timed_loops.h"
#include "bench/everyday/life_cycle.h"
#include "bench/tests/tampered.h"

namespace todolist::bench {
namespace {

using enum step;

TEST(TimedLoops, ReturnWhatTheyFound) {
  const auto set = std_set<int>().make(comparator::plain);
  const auto run = [&](step op, const std::vector<int>& keys) { return set->run(op, keys); };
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
        const step op = rival.name == "splay tree" && key % 2 == 0 ? find : search;
        ASSERT_EQ(set->run(op, {&key, 1}), model->run(op, {&key, 1})) << rival.name << " " << key;
      }
    }
  }
}

TEST(Counting, FindsTheStaticTreePerfectAndTheSplayTreeSplaying) {
  std::vector<int> keys(127);
  std::iota(keys.begin(), keys.end(), 0);
  const figures tree =
      take_turns({""}, counting_lookups<int>({static_tree()}, {{insert, keys}, {search, keys}}))[0];
  EXPECT_EQ((tree[{search, metric::comparisons}].median()), 7);
  EXPECT_EQ((tree[{search, metric::most_comparisons}].median()), 7);

  filled_lineup<int> filled({splay_tree<int>()}, keys, comparator::counting);
  const figures splay = take_turns({""}, filled.counting_finds({5, 5}))[0];
  EXPECT_EQ((splay[{find, metric::most_comparisons}].median()), 2);
}

TEST(Plays, NoticeAWrongAnswer) {
  const lineup<int> pair = {std_set<int>(), tampered(std_set<int>(), {.answers = 1})};
  const script<int> actions = {{insert, {1, 2}}, {search, {1}}};
  EXPECT_THROW(take_turns({""}, timing<int>(pair, {actions})), wrong_result);
  EXPECT_THROW(take_turns({""}, timing_each_operation(pair, actions)), wrong_result);
  EXPECT_THROW(take_turns({""}, counting_lookups(pair, actions)), wrong_result);
  filled_lineup<int> filled(pair, {1, 2}, comparator::counting);
  EXPECT_THROW(take_turns({""}, filled.timing_finds({1})), wrong_result);
  EXPECT_THROW(take_turns({""}, filled.counting_finds({1})), wrong_result);
}

// Every sum over the backward set is right, and only its order is wrong.
TEST(Plays, NoticeAWrongOrderInALifeCycle) {
  const auto forward = single_structure_of<std::set<int>, everyday::life_steps>("forward");
  const auto backward =
      single_structure_of<std::set<int, std::greater<>>, everyday::life_steps>("backward");
  random_bits random;
  const auto lives = everyday::life_cycles<int>({1, 2, 3}, 1, random);
  EXPECT_NO_THROW(take_turns({""}, timing<int>({forward, forward}, lives)));
  EXPECT_THROW(take_turns({""}, timing<int>({forward, backward}, lives)), wrong_result);
}

TEST(Plays, WeighWhatMallocHandsOut) {
  if (heap_bytes() == 0) GTEST_SKIP() << "this malloc is not glibc's";
  random_bits random;
  const results both = take_turns({"", 3}, timing<int>({sorted_array(), std_set<int>()},
                                                       paper_scripts(1000, 0, 1, {}, random)));
  EXPECT_NEAR(both[0][bytes_a_key].median(), sizeof(int), 0.2);
  // Three links, a colour and a key, with malloc's header and rounding.
  EXPECT_NEAR(both[1][bytes_a_key].median(), 6 * sizeof(void*), 0.5);
}

}  // namespace
}  // namespace todolist::bench
