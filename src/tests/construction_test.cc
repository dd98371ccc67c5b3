// Constructors, assignment and swap.
#include <gtest/gtest.h>

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

constexpr direction falling{.falling = true};

class Construction : public testing::Test {
 protected:
  void expect(const stateful_set& s, const ints& expected, double expected_epsilon) {
    EXPECT_EQ(keys(s), expected);
    EXPECT_EQ(s.size(), expected.size());
    EXPECT_TRUE(std::ranges::is_sorted(expected, s.key_comp()));
    EXPECT_EQ(s.value_comp().falling, s.key_comp().falling);
    EXPECT_EQ(s.get_epsilon().value(), expected_epsilon);
    EXPECT_EQ(&s.get_allocator().source(), &memory);
  }

  stateful_set falling_set(int n) {
    return filled<stateful_set>(scattered(n), eps, falling, alloc);
  }

  heap memory;
  heap_allocator<int> alloc{memory};
  epsilon eps{0.5};
};

TEST_F(Construction, TakesOnlyAnEpsilonInRangeWhichEqualityIgnores) {
  for (const double bad : {0.0, 0.00099, 0.9001, -0.2, std::numeric_limits<double>::quiet_NaN()}) {
    EXPECT_THROW(set<int>{epsilon{bad}}, std::invalid_argument) << bad;
  }
  for (const double good : {0.001, 0.9}) {
    EXPECT_EQ(set<int>(epsilon{good}).get_epsilon().value(), good);
  }
  EXPECT_EQ(set<int>().get_epsilon().value(), 0.2);
  EXPECT_TRUE(filled<set<int>>(scattered(50), eps) == filled<set<int>>(span_of(0, 50)));
}

TEST_F(Construction, TakesEveryOptionAfterEverySource) {
  const std::initializer_list<int> mixed{2, 3, 1, 2};
  const std::initializer_list<int> up{1, 2, 3};
  const std::initializer_list<int> down{3, 2, 1};
  const auto with = [&](std::initializer_list<int> sorted, double value, const auto&... options) {
    expect(filled<stateful_set>(mixed, options...), sorted, value);
    expect(stateful_set(mixed, options...), sorted, value);
    expect(stateful_set(mixed.begin(), mixed.end(), options...), sorted, value);
    expect(stateful_set(sorted_unique, sorted, options...), sorted, value);
    expect(stateful_set(sorted_unique, sorted.begin(), sorted.end(), options...), sorted, value);
  };
  with(up, 0.2, alloc);
  with(up, 0.5, eps, alloc);
  with(down, 0.2, falling, alloc);
  with(down, 0.5, eps, falling, alloc);
}

TEST_F(Construction, ReadsASinglePassRangeOnce) {
  using reader = std::istream_iterator<int>;
  std::istringstream unsorted("5 1 5 3");
  EXPECT_EQ(keys(set<int>(reader(unsorted), reader())), (ints{1, 3, 5}));
  std::istringstream sorted("1 3 5");
  EXPECT_EQ(keys(set<int>(sorted_unique, reader(sorted), reader())), (ints{1, 3, 5}));
}

TEST_F(Construction, SortedInputOfEverySizeCanBeSearchedAndUpdated) {
  for (int n = 0; n <= 140; ++n) {
    const ints input = span_of(0, 2 * n, 2);
    set<int> s(sorted_unique, input.begin(), input.end());
    ASSERT_EQ(keys(s), input);
    ASSERT_EQ(ints(s.rbegin(), s.rend()), ints(input.rbegin(), input.rend()));
    for (const int key : input) ASSERT_EQ(*s.lower_bound(key - 1), key);
    s.insert(-1);
    for (const int key : input) ASSERT_EQ(s.erase(key), 1U);
    ASSERT_EQ(keys(s), ints{-1});
  }
}

TEST_F(Construction, SortedInputTakesLinearWork) {
  constexpr int n = 5000;
  const ints input = span_of(0, n);
  comparisons = 0;
  internal::tally = {};
  const stateful_set s(sorted_unique, input.begin(), input.end(), alloc);
  EXPECT_EQ(keys(s), input);
  EXPECT_EQ(comparisons, n - 1);
  EXPECT_LE(internal::tally.work, 20U * n);
}

TEST_F(Construction, CopiesTakeEpsilonAndComparatorAndAreIndependent) {
  for (const int n : {0, 1, 300}) {
    const stateful_set source = falling_set(n);
    stateful_set constructed(source);
    auto assigned = filled<stateful_set>(scattered(100), alloc);
    EXPECT_EQ(&(assigned = source), &assigned);
    for (stateful_set* copy : {&constructed, &assigned}) {
      EXPECT_TRUE(is_blocked || lists(*copy) == lists(source));
      copy->insert(n);
      expect(*copy, span_of(n, -1, -1), 0.5);
    }
    expect(source, span_of(n - 1, -1, -1), 0.5);
  }
}

// NOLINTBEGIN(bugprone-use-after-move)
TEST_F(Construction, MoveKeepsIteratorsAllocatesNothingAndLeavesAUsableSource) {
  stateful_set source = falling_set(100);
  const auto fifty = source.find(50);
  const std::size_t allocations = memory.allocations();

  stateful_set constructed(std::move(source));
  stateful_set assigned(alloc);
  EXPECT_EQ(&(assigned = std::move(constructed)), &assigned);

  EXPECT_EQ(memory.allocations(), allocations);
  expect(assigned, span_of(99, -1, -1), 0.5);
  EXPECT_EQ(ints(fifty, assigned.end()), span_of(50, -1, -1));
  for (stateful_set* emptied : {&source, &constructed}) {
    expect(*emptied, {}, 0.5);
    emptied->insert({1, 2});
    expect(*emptied, {2, 1}, 0.5);
  }
}
// NOLINTEND(bugprone-use-after-move)

TEST_F(Construction, AssigningItselfOrAListKeepsEpsilonAndComparator) {
  stateful_set s = falling_set(100);
  stateful_set& same = s;
  s = same;
  s.swap(same);
  s = std::move(same);
  expect(s, span_of(99, -1, -1), 0.5);
  static_assert(std::same_as<decltype(s = {7}), stateful_set&>);
  expect(s = {7, 9, 8, 7}, {9, 8, 7}, 0.5);
  expect(s = {}, {}, 0.5);
}

TEST_F(Construction, SwapExchangesEverythingAndIteratorsFollowTheirElements) {
  stateful_set a = falling_set(100);
  stateful_set b({1, 2}, alloc);
  const auto fifty = a.find(50);
  a.swap(b);
  EXPECT_EQ(ints(fifty, b.end()), span_of(50, -1, -1));
  a.insert(3);
  b.insert(100);
  expect(a, {1, 2, 3}, 0.2);
  expect(b, span_of(100, -1, -1), 0.5);

  stateful_set empty(alloc);
  swap(a, empty);
  expect(a, {}, 0.2);
  expect(empty, {1, 2, 3}, 0.2);
}

}  // namespace
}  // namespace todolist::tests
