// Keys that arrive in order need no search.
#include <gtest/gtest.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using counting_set = set<int, counting_less>;
constexpr int run_length = 1000;

// Fills a gap at the start, in the middle and at the end of a set, in each direction.
void expect_no_search(void (*insert)(counting_set&, counting_set::iterator, const ints&)) {
  for (const int before : {0, 500, 1000}) {
    const ints rising = span_of(before, before + run_length);
    for (const ints& run : {rising, ints(rising.rbegin(), rising.rend())}) {
      auto s = filled<counting_set>(span_of(0, before));
      for (int key = before + run_length; key < 1000 + run_length; ++key) s.insert(key);
      const auto gap = s.lower_bound(before);
      EXPECT_LE(comparisons_in([&] { insert(s, gap, run); }), 4 * run_length + 20) << run[0];
      EXPECT_EQ(keys(s), span_of(0, 1000 + run_length));
    }
  }
}

TEST(Hints, SpareTheSearchWhenKeysComeInOrder) {
  using iterator = counting_set::iterator;
  expect_no_search([](counting_set& s, iterator hint, const ints& run) {
    std::copy(run.begin(), run.end(), std::inserter(s, hint));
  });
  expect_no_search([](counting_set& s, iterator hint, const ints& run) {
    for (const int key : run) hint = s.emplace_hint(hint, key);
  });
  expect_no_search([](counting_set& s, iterator /*hint*/, const ints& run) {
    s.insert(run.begin(), run.end());
  });
}

TEST(Hints, SortedInputWithRepeatsNeedsNoSearch) {
  ints input;
  for (int i = 0; i < 3 * run_length; ++i) input.push_back(i / 3);
  comparisons = 0;
  const counting_set s(input.begin(), input.end());
  EXPECT_LE(comparisons, 3 * 3 * run_length);
  EXPECT_EQ(keys(s), span_of(0, run_length));
}

TEST(Hints, SpareAStableContainerTheSearchAnywhere) {
  if (!is_stable) GTEST_SKIP() << "it follows a hint only near either end or near its latest";
  auto s = filled<counting_set>(span_of(0, run_length, 2));
  for (const int i : scattered(run_length / 2)) {
    const auto hint = s.find(2 * i);
    ASSERT_LE(comparisons_in([&] { s.insert(hint, 2 * i - 1); }), 3);
  }
  EXPECT_EQ(keys(s), span_of(-1, run_length - 1));
}

TEST(Ranges, AreErasedWithWorkInProportionToTheirLength) {
  const ints input = span_of(0, 50'000);
  for (const int length : {1, 30, 10'000}) {
    set<int> s(sorted_unique, input.begin(), input.end());
    const auto first = s.find(20'000);
    const auto last = s.find(20'000 + length);
    internal::tally = {};
    EXPECT_EQ(*s.erase(first, last), 20'000 + length);
    EXPECT_LE(internal::tally.work, 20U + static_cast<unsigned>(length));
  }
}

TEST(Hints, EveryFormOfAMapsInsertFollowsThem) {
  map<int, int, counting_less> m;
  comparisons = 0;
  for (int key = 0; key < run_length; key += 4) {
    m.insert(m.end(), std::pair(key, 0));
    m.try_emplace(m.end(), key + 1, 0);
    m.insert_or_assign(m.end(), key + 2, 0);
    m.insert(m.end(), decltype(m){{key + 3, 0}}.extract(key + 3));
  }
  EXPECT_LE(comparisons, 2 * run_length);
  EXPECT_EQ(keys(m), span_of(0, run_length));
}

}  // namespace
}  // namespace todolist::tests
