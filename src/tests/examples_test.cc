// What neither the table of members nor the scripts of harness/ can show of a member.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <compare>
#include <functional>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <utility>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

TEST(Iteration, StepsBeforeOrAfterItReads) {
  const set<int> s{10, 20};
  auto position = s.lower_bound(15);
  EXPECT_EQ(*--position, 10);
  EXPECT_EQ(*position++, 10);
  EXPECT_EQ(*position--, 20);
  EXPECT_TRUE(position == s.begin());
  EXPECT_TRUE(set<int>::iterator() == set<int>::const_iterator());
}

TEST(Levels, RunFromZeroToTheHeightAndHaveForwardIterators) {
  const set<int> s{1, 2};
  EXPECT_THROW(s.level(-1), std::out_of_range);
  EXPECT_THROW(s.level(s.height() + 1), std::out_of_range);
  const auto bottom = s.level(s.height());
  auto position = bottom.begin();
  EXPECT_EQ(*position++, 1);
  EXPECT_EQ(*position.operator->(), 2);
  EXPECT_FALSE(position == bottom.begin());
  EXPECT_TRUE(!bottom.empty() && set<int>().level(0).empty());
  EXPECT_TRUE(++position == bottom.end());
}

TEST(Erase, EraseIfAsksOnceAboutEachKeyInOrder) {
  auto s = filled<set<int>>(scattered(300));
  ints asked;
  EXPECT_EQ(erase_if(s, [&](int key) { return asked.push_back(key), key % 3 != 0; }), 200U);
  EXPECT_EQ(asked, span_of(0, 300));
}

// The scripts hold the other members to a linked working set.
#ifdef TEST_WORKING
TEST(Access, IsATransparentHitButNotAConstOneOrIteration) {
  auto m = filled<map<int, int, std::compare_three_way>>(span_of(0, 200));
  const auto before = lists(m);
  EXPECT_TRUE(std::as_const(m).contains(0) && std::as_const(m).at(1) == -1);
  ++m.begin()->second;
  EXPECT_EQ(lists(m), before);
  const auto on_top = [&](int key) { return std::ranges::count(m.level(0), key) == 1; };
  EXPECT_TRUE(!on_top(0) && m.find(0L) != m.end() && on_top(0));
  EXPECT_TRUE(!on_top(50) && m.contains(50L) && on_top(50));
}
#endif

using tracked_map = map<tracked, tracked>;

TEST(Map, InsertAndRangesTakeWhatConvertsOnlyExplicitly) {
  const int_pairs input{{1, 10}, {2, 20}};
  tracked_map m(input.begin(), input.end());
  m.insert(std::pair{3, 30});
  EXPECT_EQ(entries(m), (int_pairs{{1, 10}, {2, 20}, {3, 30}}));
  EXPECT_EQ(entries(tracked_map(sorted_unique, input.begin(), input.end())), input);
}

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Map, MovesFromItsArgumentsOnlyIfItInserts) {
  tracked_map m;
  for (const bool inserts : {true, false}) {
    std::array<tracked, 7> given{tracked(1), tracked(10), tracked(2), tracked(20),
                                 tracked(3), tracked(4),  tracked(50)};
    m.try_emplace(std::move(given[0]), std::move(given[1]));
    m.try_emplace(m.end(), std::move(given[2]), std::move(given[3]));
    m.insert_or_assign(std::move(given[4]), tracked(30));
    m[std::move(given[5])];
    m.try_emplace(m.begin(), static_cast<const tracked&>(tracked(5)), std::move(given[6]));
    EXPECT_EQ(std::ranges::count(keys(given), tracked::moved_from), inserts ? 7 : 0);
    EXPECT_EQ(entries(m), (int_pairs{{1, 10}, {2, 20}, {3, 30}, {4, 0}, {5, 50}}));
  }
}

TEST(Node, DestroysItsElementAfterTheContainerIsGone) {
  std::optional node = filled<tracked_map>({1, 2}).extract(tracked(1));
  EXPECT_EQ(tracked::alive, 2);
  node.reset();
  EXPECT_EQ(tracked::alive, 0);
}

TEST(Node, CarriesItsAllocatorThroughMovesAndSwaps) {
  heap memory;
  stateful_set s({1, 2}, heap_allocator<int>(memory));
  stateful_set::node_type a;
  stateful_set::node_type b = s.extract(1);
  a.swap(b);
  EXPECT_TRUE(b.empty());
  EXPECT_EQ(&a.get_allocator().source(), &memory);

  b = s.extract(2);
  swap(a, b);
  EXPECT_EQ((ints{a.value(), b.value()}), (ints{2, 1}));

  const stateful_set::node_type moved(std::move(a));
  EXPECT_TRUE(a.empty());
  EXPECT_EQ(moved.value(), 2);
  EXPECT_EQ(&moved.get_allocator().source(), &memory);
}
// NOLINTEND(bugprone-use-after-move)

TEST(Merge, TakesAnotherOrderATemporaryAndItself) {
  set<int> target{2};
  set<int, std::greater<int>> source{1, 2, 3, 4};
  target.insert(source.extract(4));
  [[maybe_unused]] const auto [moves, stays] = std::pair(source.find(3), source.find(2));
  target.merge(source);
#ifdef TEST_STABLE
  EXPECT_TRUE(std::next(moves, 2) == target.end() && stays == source.begin());
#endif
  target.merge(set<int>{5});
  target.merge(set<int>{});
  target.merge(target);
  EXPECT_EQ(keys(target), (ints{1, 2, 3, 4, 5}));
  EXPECT_EQ(keys(source), ints{2});
}

}  // namespace
}  // namespace todolist::tests
