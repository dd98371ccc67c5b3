// The members that only maps have, and those that behave differently on pairs.
#include <gtest/gtest.h>

#include <compare>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using int_map = map<int, int>;
using tracked_map = map<tracked, tracked>;

TEST(Map, SubscriptValueInitializesWhatIsMissing) {
  int_map m;
  for (const int key : scattered(200)) m[key] += key;
  for (int key = 0; key < 200; ++key) ASSERT_EQ(m[int{key}], key);
  EXPECT_EQ(m.size(), 200U);
}

TEST(Map, AtThrowsForAMissingKeyAndAddsNothing) {
  int_map m{{1, 10}};
  m.at(1) = 11;
  EXPECT_EQ(std::as_const(m).at(1), 11);
  EXPECT_THROW(static_cast<void>(m.at(0)), std::out_of_range);
  EXPECT_THROW(static_cast<void>(std::as_const(m).at(2)), std::out_of_range);
  EXPECT_EQ(entries(m), (int_pairs{{1, 11}}));
}

TEST(Map, ValuesWrittenThroughIteratorsSurviveLaterUpdates) {
  auto m = filled<int_map>(span_of(0, 200));
  for (auto& [key, value] : m) value = key + 1;
  for (const int key : scattered(400)) {
    if (key >= 200) m[key] = key + 1;
    if (key % 2 == 0) m.erase(key);
  }
  m.rbegin()->second = 400;
  EXPECT_EQ(keys(m), span_of(1, 400, 2));
  for (const auto& [key, value] : m) ASSERT_EQ(value, key + 1);
}

TEST(Map, InsertKeepsTheFirstValue) {
  int_map m{{1, 10}, {1, 11}};
  const int_map::value_type lvalue{2, 20};
  EXPECT_TRUE(m.insert(lvalue).second);
  EXPECT_TRUE(m.insert({3, 30}).second);
  EXPECT_TRUE(m.insert(std::pair<short, short>{4, 40}).second);
  EXPECT_FALSE(m.insert({2, 21}).second);
  EXPECT_EQ(m.insert(m.end(), lvalue)->second, 20);
  EXPECT_EQ(m.insert(m.begin(), {5, 50})->second, 50);
  EXPECT_EQ(m.insert(m.begin(), std::pair<short, short>{5, 51})->second, 50);
  m.insert({{6, 60}, {6, 61}});
  EXPECT_EQ(entries(m), (int_pairs{{1, 10}, {2, 20}, {3, 30}, {4, 40}, {5, 50}, {6, 60}}));
}

TEST(Map, InsertAndRangesTakeWhatConvertsOnlyExplicitly) {
  const int_pairs input{{1, 10}, {2, 20}};
  tracked_map m(input.begin(), input.end());
  m.insert(std::pair{3, 30});
  EXPECT_EQ(entries(m), (int_pairs{{1, 10}, {2, 20}, {3, 30}}));
  EXPECT_EQ(entries(tracked_map(sorted_unique, input.begin(), input.end())), input);
}

TEST(Map, EmplaceTakesEveryConstructorOfAPair) {
  int_map m;
  m.emplace();
  m.emplace(1, 10);
  m.emplace(std::pair{2, 20});
  m.emplace(std::piecewise_construct, std::tuple{3}, std::tuple{});
  EXPECT_EQ(m.emplace_hint(m.begin(), 4, 40)->second, 40);
  EXPECT_FALSE(m.emplace(1, 11).second);
  EXPECT_EQ(entries(m), (int_pairs{{0, 0}, {1, 10}, {2, 20}, {3, 0}, {4, 40}}));
}

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Map, TryEmplaceMovesFromItsArgumentsOnlyIfItInserts) {
  tracked_map m;
  tracked key(1);
  tracked value(10);
  EXPECT_TRUE(m.try_emplace(key, 9).second);
  EXPECT_FALSE(m.try_emplace(std::move(key), std::move(value)).second);
  EXPECT_EQ(m.try_emplace(m.end(), key, std::move(value))->second.value(), 9);
  EXPECT_EQ((ints{key.value(), value.value()}), (ints{1, 10}));

  key = tracked(2);
  EXPECT_EQ(m.try_emplace(m.begin(), std::move(key), std::move(value))->second.value(), 10);
  EXPECT_EQ((ints{key.value(), value.value()}), ints(2, tracked::moved_from));
  EXPECT_EQ(entries(m), (int_pairs{{1, 9}, {2, 10}}));
}

TEST(Map, SubscriptAndInsertOrAssignMoveFromTheKeyOnlyIfTheyInsert) {
  auto m = filled<tracked_map>({1});
  tracked present(1);
  m[std::move(present)] = tracked(5);
  m.insert_or_assign(std::move(present), tracked(6));
  EXPECT_EQ(present.value(), 1);

  tracked two(2);
  tracked three(3);
  m[std::move(two)] = tracked(7);
  m.insert_or_assign(std::move(three), tracked(8));
  EXPECT_EQ((ints{two.value(), three.value()}), ints(2, tracked::moved_from));
  EXPECT_EQ(entries(m), (int_pairs{{1, 6}, {2, 7}, {3, 8}}));
}
// NOLINTEND(bugprone-use-after-move)

TEST(Map, InsertOrAssignSaysWhichItDid) {
  int_map m;
  const int one = 1;
  EXPECT_TRUE(m.insert_or_assign(one, 10).second);
  const auto [position, inserted] = m.insert_or_assign(1, 11);
  EXPECT_FALSE(inserted);
  EXPECT_EQ(position->second, 11);
  EXPECT_EQ(m.insert_or_assign(m.end(), one, 12)->second, 12);
  EXPECT_EQ(m.insert_or_assign(m.begin(), 2, 20)->second, 20);
  EXPECT_EQ(entries(m), (int_pairs{{1, 12}, {2, 20}}));
}

TEST(Map, ErasesThroughEitherKindOfIterator) {
  auto m = filled<int_map>(span_of(0, 10));
  m.erase(m.begin())->second = 100;
  m.erase(std::as_const(m).find(5))->second = 600;
  EXPECT_EQ(erase_if(m, [](auto& entry) { return entry.second < 0; }), 6U);
  EXPECT_EQ(entries(m), (int_pairs{{1, 100}, {6, 600}}));
}

TEST(Map, MixesIteratorsAndConstIterators) {
  int_map m{{1, 10}};
  const int_map::const_iterator first = m.begin();
  EXPECT_TRUE(first == m.begin() && m.begin() == first && m.end() != first);
}

TEST(Map, ValueCompareLooksOnlyAtKeys) {
  const auto before = int_map().value_comp();
  EXPECT_TRUE(before({1, 9}, {2, 0}));
  EXPECT_FALSE(before({1, 0}, {1, 9}));
}

TEST(Map, ComparisonLooksAtValuesToo) {
  const int_map low{{1, 10}};
  const int_map high{{1, 11}};
  EXPECT_TRUE(low != high && low < high && high >= low);
}

TEST(Map, AssignsFromAListAndSwaps) {
  int_map a{{1, 10}};
  int_map b;
  static_assert(std::same_as<decltype(a = {{2, 20}}), int_map&>);
  a = {{2, 20}, {3, 30}};
  swap(a, b);
  EXPECT_TRUE(a.empty());
  EXPECT_EQ(entries(b), (int_pairs{{2, 20}, {3, 30}}));
}

}  // namespace
}  // namespace todolist::tests
