// What no trace can show of the linked pair, and of the arithmetic behind the thresholds.
#include <gtest/gtest.h>

#include <compare>
#include <cstddef>
#include <iterator>
#include <limits>
#include <memory>
#include <random>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/tests/support/contents.h"
#include "todolist/internal/binary64.h"
#include "todolist/internal/thresholds.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"

namespace todolist::tests {
namespace {

using int_lists = std::vector<ints>;

// What an x87 build computes with, against this processor's own arithmetic.
TEST(binary64, integers_round_as_the_hardware_does) {
  using internal::binary64::in_integers;
  std::mt19937_64 random(1);
  for (unsigned i = 0; i < 50'000; ++i) {
    const double unit = static_cast<double>(random() >> 11U) * 0x1p-53;
    const double eps = epsilon::least + unit * (i % 2 == 0 ? 0.899 : 0.01);
    const auto p = static_cast<double>(1 + (random() >> (11 + i % 53)));
    ASSERT_EQ(in_integers(2).minus(in_integers(eps)), 2 - eps) << i;
    ASSERT_EQ(in_integers(eps).reciprocal(), 1 / eps) << i;
    ASSERT_EQ(in_integers(1 / eps).plus(in_integers(1)), 1 / eps + 1) << i;
    ASSERT_EQ(in_integers(p).times(in_integers(2 - eps)), p * (2 - eps)) << i;
  }
}

TEST(threshold, saturates_rather_than_overflows) {
  constexpr std::size_t most = std::numeric_limits<std::ptrdiff_t>::max();
  for (const int i : {75, 5000}) {
    EXPECT_EQ(internal::threshold(epsilon(), i).cap(), most);
    EXPECT_EQ(internal::threshold(epsilon(), i).room(), most);
  }
}

TEST(linked_working_set, only_a_hit_on_a_mutable_set_is_an_access) {
  auto set = filled<linked_working_set<int, std::compare_three_way>>(span_of(1, 101));
  const int_lists before = lists(set);
  EXPECT_EQ(*std::as_const(set).find(1), 1);
  EXPECT_TRUE(std::as_const(set).contains(3));
  EXPECT_FALSE(std::as_const(set).contains(0));
  EXPECT_FALSE(set.contains(0));
  EXPECT_EQ(*set.lower_bound(1), 1);
  EXPECT_EQ(lists(set), before);
  EXPECT_TRUE(set.contains(1));
  EXPECT_EQ(*set.level(0).begin(), 1);
}

template <template <class...> class Set>
struct kind {
  template <class... Arguments>
  using set = Set<Arguments...>;
};

template <class Kind>
struct linked_pair : testing::Test {};
using kinds = testing::Types<kind<linked_set>, kind<linked_working_set>>;
TYPED_TEST_SUITE(linked_pair, kinds);

TYPED_TEST(linked_pair, starts_with_one_empty_list) {
  const typename TypeParam::template set<int> set;
  static_assert(std::forward_iterator<decltype(set.begin())>);
  EXPECT_TRUE(set.empty());
  EXPECT_EQ(lists(set), int_lists(1));
  EXPECT_EQ(set.get_epsilon().value(), 0.2);
  EXPECT_THROW(set.level(-1), std::out_of_range);
  EXPECT_THROW(set.level(1), std::out_of_range);
}

TYPED_TEST(linked_pair, iterators_outlast_lookups_and_other_keys) {
  auto set = filled<typename TypeParam::template set<int>>(span_of(1, 101));
  std::vector<decltype(set.begin())> found;
  for (int key = 1; key <= 100; ++key) found.push_back(set.find(key));
  while (set.size() > 2) set.erase(*set.begin());
  EXPECT_EQ(*found[98]++, 99);
  EXPECT_TRUE(found[98] == found[99]);
  EXPECT_TRUE(std::as_const(set).find(100) == found[99]);
  EXPECT_TRUE(++found[99] == set.end());
}

TYPED_TEST(linked_pair, a_copy_is_separate_and_goes_on_as_the_original_would) {
  using set = typename TypeParam::template set<int, direction>;
  auto original = filled<set>(scattered(60), epsilon(0.35));
  auto copy = filled<set>({1, 2, 3}, direction{.falling = true});
  copy = original;
  EXPECT_EQ(copy.get_epsilon().value(), 0.35);
  for (int key = 50; key < 120; ++key) {
    ASSERT_EQ(lists(copy), lists(original));
    EXPECT_EQ(copy.insert(key).second, key >= 60);
    EXPECT_EQ(original.insert(key).second, key >= 60);
  }
  for (int key = 0; key < 120; ++key) {
    EXPECT_TRUE(copy.find(key) == std::next(copy.begin(), key)) << key;
  }
}

TYPED_TEST(linked_pair, a_move_takes_the_lists_and_leaves_a_usable_set) {
  const auto by_sign = [sign = -1](int a, int b) { return sign * a < sign * b; };
  auto source =
      filled<typename TypeParam::template set<int, decltype(by_sign)>>(span_of(1, 21), by_sign);
  static_assert(std::is_nothrow_move_constructible_v<decltype(source)>);
  const int_lists before = lists(source);
  auto target = std::move(source);
  EXPECT_EQ(lists(target), before);
  target.insert(21);
  EXPECT_EQ(*target.lower_bound(99), 21);
  for (const int key : {1, 2}) source.insert(key);  // NOLINT(bugprone-use-after-move)
  EXPECT_EQ(lists(source).back(), (std::vector{2, 1}));
}

TYPED_TEST(linked_pair, keys_need_not_be_copyable) {
  using key = std::unique_ptr<int>;
  using by_value = decltype([](const key& a, const key& b) { return *a < *b; });
  typename TypeParam::template set<key, by_value> set;
  for (int i = 0; i < 30; ++i) set.insert(std::make_unique<int>(i));
  key repeat = std::make_unique<int>(7);
  EXPECT_FALSE(set.insert(std::move(repeat)).second);
  EXPECT_EQ(set.erase(repeat), 1U);  // NOLINT(bugprone-use-after-move): a failed insert leaves it.
  EXPECT_EQ(*set.begin()->get(), 0);
}

struct actor {
  int key;
  last_act act{};

  bool operator<(const actor& other) const { return key < other.key; }
};

TYPED_TEST(linked_pair, a_keys_destructor_may_erase) {
  typename TypeParam::template set<actor> set;
  for (int key = 0; key < 50; ++key) {
    set.insert({key});
    set.insert({key + 50, ending_with([&set, key] { set.erase({key}); })});
  }
  for (int key = 50; key < 75; ++key) set.erase({key});
  EXPECT_EQ(set.size(), 50U);
  EXPECT_EQ(set.begin()->key, 25);
}

TYPED_TEST(linked_pair, what_a_destructor_inserts_dies_with_the_old_keys) {
  int deaths = 0;
  {
    typename TypeParam::template set<actor> set;
    const auto add_heir = [&](int key) { set.insert({100 + key, ending_with([&] { ++deaths; })}); };
    const auto fill = [&] {
      for (int key = 0; key < 10; ++key) set.insert({key, ending_with([=] { add_heir(key); })});
    };
    fill();
    set = decltype(set)();
    EXPECT_TRUE(set.empty() && deaths == 10);
    fill();
  }
  EXPECT_EQ(deaths, 20);
}

TYPED_TEST(linked_pair, a_comparator_that_lies_corrupts_nothing) {
  std::mt19937 random(1);
  const auto coin = [&](int /*a*/, int /*b*/) { return random() % 2 == 0; };
  typename TypeParam::template set<int, decltype(coin)> set(coin);
  std::size_t size = 0;
  for (int step = 0; step < 3000; ++step) {
    size += set.insert(step).second ? 1 : 0;
    if (step % 3 == 0) size -= set.erase(step);
  }
  EXPECT_EQ(static_cast<std::size_t>(std::distance(set.begin(), set.end())), size);
}

}  // namespace
}  // namespace todolist::tests
