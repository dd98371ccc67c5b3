// What sets and maps share, beyond the table of members: steps, lists and comparisons.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <iterator>
#include <stdexcept>
#include <utility>
#include <vector>

#include "src/tests/support/contents.h"
#include "src/tests/support/stateful.h"

namespace todolist::tests {
namespace {

TEST(Iteration, StepsFromWhereALookupLands) {
  const set<int> s{10, 20};
  auto position = s.lower_bound(15);
  EXPECT_EQ(*--position, 10);
  EXPECT_EQ(*position++, 10);
  EXPECT_EQ(*position--, 20);
  EXPECT_TRUE(position == s.begin());
  EXPECT_EQ(*std::prev(s.find(15)), 20);
  EXPECT_EQ(*std::prev(s.upper_bound(20)), 20);
}

TEST(Iteration, ValueInitializedIteratorsAreEqual) {
  EXPECT_TRUE(set<int>::iterator() == set<int>::const_iterator());
}

TEST(Levels, OutsideZeroToTheHeightAreRefused) {
  const set<int> s{1, 2};
  EXPECT_THROW(s.level(-1), std::out_of_range);
  EXPECT_THROW(s.level(s.height() + 1), std::out_of_range);
}

TEST(Levels, HaveForwardIterators) {
  const set<int> s{1, 2};
  const auto bottom = s.level(s.height());
  auto position = bottom.begin();
  EXPECT_EQ(*position++, 1);
  EXPECT_EQ(*position.operator->(), 2);
  EXPECT_FALSE(position == bottom.begin());
  EXPECT_TRUE(!bottom.empty() && set<int>().level(0).empty());
  EXPECT_TRUE(++position == bottom.end());
}

TEST(Lookup, OfBothEndsOfARangeTakesOneSearch) {
  heap memory;
  int comparisons = 0;
  const auto s = filled<stateful_set>(scattered(500), direction{.comparisons = &comparisons},
                                      heap_allocator<int>(memory));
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

TEST(Comparison, IsLexicographic) {
  const std::vector<set<int>> rising{{}, {1}, {1, 2}, {1, 2, 3}, {1, 3}, {2}};
  for (std::size_t i = 0; i < rising.size(); ++i) {
    for (std::size_t j = 0; j < rising.size(); ++j) {
      EXPECT_EQ(rising[i] == rising[j], i == j);
      EXPECT_TRUE((rising[i] <=> rising[j]) == (i <=> j));
    }
  }
}

TEST(Comparison, IgnoresEpsilonAndHistory) {
  EXPECT_TRUE(filled<set<int>>(scattered(50), epsilon{0.7}) == filled<set<int>>(span_of(0, 50)));
}

}  // namespace
}  // namespace todolist::tests
