// What the tables beside the standard's multi containers cannot show.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

static_assert(!std::is_constructible_v<multiset<int>, sorted_unique_t, int*, int*> &&
              !std::is_constructible_v<set<int>, sorted_equivalent_t, int*, int*>);

TEST(EqualKeys, KeepTheOrderOfSortedInputAndRefuseAnyOther) {
  for (const int size : {3, 200}) {
    int_pairs input;
    for (int i = 0; i < size; ++i) input.emplace_back(i / 70, -i);
    EXPECT_EQ(entries(multimap<int, int>(sorted_equivalent, input.begin(), input.end())), input);
    input.emplace_back(input.back().first - 1, 0);
    EXPECT_THROW((multimap<int, int>(sorted_equivalent, input.begin(), input.end())),
                 std::invalid_argument);
  }
}

TEST(EqualKeys, PassToAndFromUniqueContainers) {
  multimap<int, int> many{{1, 10}, {1, 11}, {2, 20}, {2, 21}};
  map<int, int, std::greater<>> one{{2, 22}, {3, 30}};
  one.merge(many);
  EXPECT_EQ(entries(one), (int_pairs{{3, 30}, {2, 22}, {1, 10}}));
  EXPECT_EQ(one.insert(many.extract(2)).node.mapped(), 20);
  many.insert(many.begin(), one.extract(1));
  many.merge(one);
  many.merge(many);
  EXPECT_EQ(entries(many), (int_pairs{{1, 10}, {1, 11}, {2, 21}, {2, 22}, {3, 30}}));
  EXPECT_TRUE(one.empty());
}

TEST(EqualKeys, CostNoComparisonForTheLengthOfTheirRun) {
  multiset<int, direction> s;
  for (int i = 0; i < 6000; ++i) s.insert(i % 3);
  const int search = s.height() + 2;
  const auto cost = [] { return std::exchange(comparisons, 0); };
  cost();
  EXPECT_EQ(s.count(1), 2000U);
  EXPECT_LE(cost(), 2 * search);
  EXPECT_EQ(s.index_of(s.insert(1)), 4000U);
  EXPECT_LE(cost(), search);
  EXPECT_EQ(s.index_of(s.insert(s.nth(3000), 1)), 3000U);
  EXPECT_LE(cost(), 2);
  EXPECT_EQ(s.index_of(s.erase(s.nth(3500))), 3500U);
  EXPECT_EQ(s.index_of(s.erase(s.nth(2500), s.nth(3500))), 2500U);
  EXPECT_EQ(s.extract(s.nth(2700)).value(), 1);
  EXPECT_EQ(cost(), 0);
  EXPECT_EQ(s.erase(1), 1000U);
  EXPECT_LE(cost(), 2 * search);
}

// A block may hold a copy of a key, which must go with its own element and not stay for an equal.
TEST(EqualKeys, AreNotReadOnceTheyAreErased) {
  const auto by_target = [](const int* a, const int* b) {
    EXPECT_TRUE(*a == 7 && *b == 7);
    return *a < *b;
  };
  ints targets(200, 7);
  multiset<const int*, decltype(by_target)> s;
  for (const int& target : targets) s.insert(&target);
  for (const int i : scattered(199)) {
    const auto doomed = s.nth(static_cast<std::size_t>(i) % s.size());
    const_cast<int&>(**doomed) = 0;
    s.erase(doomed);
    for (int list = 0; list <= s.height(); ++list) {
      for (const int* key : s.level(list)) ASSERT_EQ(*key, 7);
    }
  }
}

TEST(EqualKeys, KeepTheirPlaceWhenAPredicateErasesItsOwnElementOrAddsOneBeforeIt) {
  if (is_stable) return;  // There, as in std::multimap, it must not erase its own.
  multimap<int, int> run;
  for (int i = 0; i < 6; ++i) run.emplace(0, i);
  erase_if(run, [&](const auto& shown) {
    const int value = shown.second;
    if (value == 1) run.erase(run.nth(1));
    if (value == 3) run.emplace_hint(run.begin(), 0, -1);
    return value % 2 == 1;
  });
  EXPECT_EQ(entries(run), (int_pairs{{0, -1}, {0, 0}, {0, 2}, {0, 4}}));
}

// The scripts try every other use of ranks.
TEST(Ranks, TakeAProbeAndRefuseAnyIndexBeyondTheSize) {
  const auto unique = filled<map<int, int, std::less<>>>(scattered(200));
  multiset<int, std::less<>> equal;
  for (const int key : scattered(200)) equal.insert(key / 5);
  for (std::size_t i = 0; i < 200; ++i) {
    const double between = static_cast<double>(i) + 0.5;
    ASSERT_EQ(unique.rank(between), i + 1);
    ASSERT_EQ(equal.rank(between / 5), i / 5 * 5 + 5);
  }
  EXPECT_THROW(unique.nth(SIZE_MAX), std::out_of_range);
}

TEST(EqualKeysDeathTest, StopAtAStaleHint) {
  multiset<int> s{1, 1};
  const auto hint = s.begin();
  s.erase(hint);
  EXPECT_DEATH(s.insert(hint, 1), "todolist: stale iterator");
}

}  // namespace
}  // namespace todolist::tests
