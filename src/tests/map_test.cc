// What only maps do, beyond the table of members.
#include <gtest/gtest.h>

#include <tuple>
#include <utility>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using int_map = map<int, int>;
using tracked_map = map<tracked, tracked>;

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

TEST(Map, MixesIteratorsAndConstIterators) {
  int_map m{{1, 10}};
  const int_map::const_iterator first = m.begin();
  EXPECT_TRUE(first == m.begin() && m.begin() == first && m.end() != first);
}

}  // namespace
}  // namespace todolist::tests
