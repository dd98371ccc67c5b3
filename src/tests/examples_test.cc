// What neither the table of members nor the scripts of harness/ can show of a member.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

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

TEST(Lookup, OfBothEndsOfARangeTakesOneSearch) {
  int comparisons = 0;
  const auto s = filled<set<int, direction>>(scattered(500), direction{false, &comparisons});
  int longest_search = 0;
  for (int key = -1; key <= 500; ++key) {
    comparisons = 0;
    s.lower_bound(key);
    longest_search = std::max(longest_search, comparisons);
  }
  for (int key = -1; key <= 500; ++key) {
    comparisons = 0;
    s.lower_bound(key);
    const int one_search = std::exchange(comparisons, 0);
    s.upper_bound(key);
    ASSERT_LE(std::exchange(comparisons, 0), longest_search);
    s.equal_range(key);
    ASSERT_LE(comparisons, one_search + 2);  // The second asks whether the next key matches too.
  }
}

TEST(Erase, EraseIfAsksOnceAboutEachKeyInOrder) {
  auto s = filled<set<int>>(scattered(300));
  ints asked;
  EXPECT_EQ(erase_if(s, [&](int key) { return asked.push_back(key), key % 3 != 0; }), 200U);
  EXPECT_EQ(asked, span_of(0, 300));
}

TEST(Comparison, IsLexicographicAndIgnoresEpsilonAndHistory) {
  const std::vector<set<int>> rising{{}, {1}, {1, 2}, {1, 2, 3}, {1, 3}, {2}};
  for (std::size_t i = 0; i < rising.size(); ++i) {
    for (std::size_t j = 0; j < rising.size(); ++j) {
      EXPECT_EQ(rising[i] == rising[j], i == j);
      EXPECT_TRUE((rising[i] <=> rising[j]) == (i <=> j));
    }
  }
  EXPECT_TRUE(filled<set<int>>(scattered(50), epsilon{0.7}) == filled<set<int>>(span_of(0, 50)));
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

TEST(Access, MayHappenWhileIterating) {
  auto m = filled<map<int, int>>(span_of(0, 200));
  ints seen;
  for (const auto& [key, value] : m) {
    ASSERT_TRUE(m.contains(199 - key));
    ASSERT_EQ(&m.at(key), &value);
    seen.push_back(key);
  }
  EXPECT_EQ(seen, span_of(0, 200));
}

using tracked_map = map<tracked, tracked>;

TEST(Map, InsertAndRangesTakeWhatConvertsOnlyExplicitly) {
  const int_pairs input{{1, 10}, {2, 20}};
  tracked_map m(input.begin(), input.end());
  m.insert(std::pair{3, 30});
  EXPECT_EQ(entries(m), (int_pairs{{1, 10}, {2, 20}, {3, 30}}));
  EXPECT_EQ(entries(tracked_map(sorted_unique, input.begin(), input.end())), input);
}

TEST(Map, EmplaceTakesAPairOrItsPieces) {
  map<int, int> m;
  m.emplace(std::pair{2, 20});
  m.emplace(std::piecewise_construct, std::tuple{3}, std::tuple{});
  EXPECT_EQ(entries(m), (int_pairs{{2, 20}, {3, 0}}));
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

TEST(Node, OwnsItsElementAfterTheContainerIsGone) {
  {
    auto one = filled<tracked_map>({1, 2}).extract(tracked(1));
    auto three = filled<tracked_map>({3}).extract(tracked(3));
    EXPECT_EQ(tracked::alive, 4);
    one = std::move(three);
    EXPECT_EQ(tracked::alive, 2);
    EXPECT_TRUE(three.empty());
    EXPECT_EQ(one.key().value(), 3);
    one = {};
    EXPECT_EQ(tracked::alive, 0);
    one = filled<tracked_map>({4}).extract(tracked(4));
  }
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
  target.merge(source);
  target.merge(set<int>{5});
  target.merge(set<int>{});
  target.merge(target);
  EXPECT_EQ(keys(target), (ints{1, 2, 3, 4, 5}));
  EXPECT_EQ(keys(source), ints{2});
}

}  // namespace
}  // namespace todolist::tests
