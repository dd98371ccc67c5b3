// The members that sets and maps share: iteration, lookup, insert, erase and comparison.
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

TEST(Iteration, GoesBothWays) {
  auto s = filled<set<int>>(scattered(500));
  const auto& constant = s;
  const ints up = span_of(0, 500);
  const ints down = span_of(499, -1, -1);
  EXPECT_EQ(ints(s.begin(), s.end()), up);
  EXPECT_EQ(ints(constant.begin(), constant.end()), up);
  EXPECT_EQ(ints(s.cbegin(), s.cend()), up);
  EXPECT_EQ(ints(s.rbegin(), s.rend()), down);
  EXPECT_EQ(ints(constant.rbegin(), constant.rend()), down);
  EXPECT_EQ(ints(s.crbegin(), s.crend()), down);
}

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

TEST(Levels, RunFromATopListDownToAllTheKeys) {
  const std::vector<ints> all = lists(filled<set<int>>(scattered(500)));
  EXPECT_LE(all.front().size(), is_working ? 6U : 1U);
  EXPECT_EQ(all.back(), span_of(0, 500));
  for (std::size_t i = 1; i < all.size(); ++i) {
    EXPECT_TRUE(std::includes(all[i].begin(), all[i].end(), all[i - 1].begin(), all[i - 1].end()));
    EXPECT_LE(all[i].size(), (2 * all[i - 1].size()) + 1);
  }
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

// `s` holds 0, 2, 4 and so on.
template <class Set>
void expect_lookups(Set& s, int probe) {
  const int limit = 2 * static_cast<int>(s.size());
  const auto at = [&](auto position) { return position == s.end() ? limit : *position; };
  const bool present = probe >= 0 && probe < limit && probe % 2 == 0;
  const int lower = std::min(limit, (probe + 1) / 2 * 2);
  const int upper = present ? lower + 2 : lower;
  const auto [first, last] = s.equal_range(probe);
  EXPECT_EQ((ints{at(s.lower_bound(probe)), at(s.upper_bound(probe)), at(first), at(last),
                  at(s.find(probe)), static_cast<int>(s.count(probe)), s.contains(probe)}),
            (ints{lower, upper, lower, upper, present ? probe : limit, present, present}))
      << "probe " << probe << " among " << s.size();
}

TEST(Lookup, FindsEveryKeyAndEveryGap) {
  for (const int n : {0, 1, 2, 3, 64, 300}) {
    set<int> s;
    for (const int key : scattered(n)) s.insert(2 * key);
    for (int probe = -1; probe <= 2 * n; ++probe) {
      expect_lookups(s, probe);
      expect_lookups(std::as_const(s), probe);
    }
  }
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

TEST(Insert, ReportsThePositionAndWhetherTheKeyIsNew) {
  set<int> s;
  for (const int key : scattered(300)) {
    const auto [position, inserted] = s.insert(key);
    ASSERT_TRUE(inserted);
    ASSERT_TRUE(position == s.lower_bound(key));
    ASSERT_EQ(*position, key);
    ASSERT_TRUE(s.insert(int{key}) == std::pair(position, false));
    ASSERT_TRUE(s.emplace(key) == std::pair(position, false));
  }
  EXPECT_EQ(s.size(), 300U);
  EXPECT_FALSE(s.empty());
}

TEST(Insert, EmplaceWithNoArgumentsValueInitializes) {
  set<int> s;
  EXPECT_EQ(*s.emplace().first, 0);
}

TEST(Insert, TakesRightAndWrongHints) {
  set<int> s;
  const int five = 5;
  EXPECT_EQ(*s.insert(s.end(), five), 5);
  EXPECT_EQ(*s.insert(s.begin(), 9), 9);
  EXPECT_EQ(*s.emplace_hint(s.end(), 1), 1);
  EXPECT_EQ(*s.emplace_hint(s.begin(), 5), 5);
  const ints more{7, 3, 9, 8};
  std::copy(more.begin(), more.end(), std::inserter(s, s.end()));
  EXPECT_EQ(keys(s), (ints{1, 3, 5, 7, 8, 9}));
}

TEST(Insert, TakesRangesAndLists) {
  set<int> s{2};
  const ints more{4, 2, 6};
  s.insert(more.begin(), more.end());
  s.insert({5, 4, 1});
  EXPECT_EQ(keys(s), (ints{1, 2, 4, 5, 6}));
}

TEST(Erase, ByKeyCountsWhatItRemoved) {
  auto s = filled<set<int>>(span_of(0, 300));
  for (const int key : scattered(300)) {
    ASSERT_EQ(s.erase(key), 1U);
    ASSERT_EQ(s.erase(key), 0U);
  }
  EXPECT_TRUE(s.empty());
  EXPECT_TRUE(s.begin() == s.end());
}

TEST(Erase, ByIteratorReturnsTheNextAndComparesNothing) {
  heap memory;
  int comparisons = 0;
  auto s = filled<stateful_set>(span_of(0, 500), direction{.comparisons = &comparisons},
                                heap_allocator<int>(memory));
  for (const int key : scattered(500)) {
    const auto position = s.find(key);
    comparisons = 0;
    const auto next = s.erase(position);
    ASSERT_EQ(comparisons, 0);
    ASSERT_TRUE(next == s.lower_bound(key)) << key;
    ASSERT_FALSE(s.contains(key));
  }
}

TEST(Erase, ARangeReturnsItsEnd) {
  auto s = filled<set<int>>(span_of(1, 101));
  const auto twenty = s.erase(s.find(10), s.find(20));
  EXPECT_EQ(ints(s.begin(), twenty), span_of(1, 10));
  EXPECT_EQ(ints(twenty, s.end()), span_of(20, 101));

  EXPECT_TRUE(s.erase(twenty, twenty) == twenty);
  EXPECT_EQ(s.size(), 90U);

  const auto after_tail = s.erase(twenty, s.end());
  EXPECT_TRUE(after_tail == s.end());
  EXPECT_EQ(keys(s), span_of(1, 10));

  const auto after_head = s.erase(s.begin(), s.find(5));
  EXPECT_EQ(ints(after_head, s.end()), span_of(5, 10));

  const auto after_all = s.erase(s.begin(), s.end());
  EXPECT_TRUE(after_all == s.end());
  EXPECT_TRUE(s.empty());
  EXPECT_TRUE(s.erase(s.begin(), s.end()) == s.end());
}

TEST(Erase, EraseIfAsksOnceAboutEachKeyInOrder) {
  auto s = filled<set<int>>(scattered(300));
  ints asked;
  const auto not_a_third = [&](int key) {
    asked.push_back(key);
    return key % 3 != 0;
  };
  EXPECT_EQ(erase_if(s, not_a_third), 200U);
  EXPECT_EQ(asked, span_of(0, 300));
  EXPECT_EQ(keys(s), span_of(0, 300, 3));
}

TEST(Erase, ClearStartsAgainWithTheSameEpsilon) {
  auto s = filled<set<int>>(scattered(300), epsilon{0.5});
  s.clear();
  EXPECT_EQ(lists(s), std::vector<ints>{ints{}});
  for (const int key : scattered(50)) s.insert(key);
  EXPECT_EQ(lists(s), lists(filled<set<int>>(scattered(50), epsilon{0.5})));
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
