// Examples of the linked pair, the specification's worked ones first.
#include <gtest/gtest.h>

#include <compare>
#include <cstddef>
#include <functional>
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

namespace todolist {
namespace {

using tests::direction;
using tests::lists;
using int_lists = std::vector<tests::ints>;

void insert_up_to(auto& set, int n) {
  for (int key = 1; key <= n; ++key) set.insert(key);
}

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

// A key that runs an action when its last copy is destroyed.
struct acting_key {
  int value;
  std::shared_ptr<void> on_death;

  acting_key(int key) : value(key) {}
  bool operator<(const acting_key& other) const { return value < other.value; }
};

TEST(threshold, saturates_rather_than_overflows) {
  constexpr std::size_t most = std::numeric_limits<std::ptrdiff_t>::max();
  for (const int i : {75, 5000}) {
    EXPECT_EQ(internal::threshold(epsilon(), i).cap(), most);
    EXPECT_EQ(internal::threshold(epsilon(), i).room(), most);
  }
}

TEST(linked_set, follows_the_worked_example) {
  int calls = 0;
  linked_set<int, direction> set(direction{.comparisons = &calls});
  for (const int key : {8, 3, 11, 1, 9, 4, 7}) set.insert(key);
  EXPECT_EQ(lists(set), (int_lists{{7}, {7}, {7, 8}, {3, 7, 8, 11}, {1, 3, 4, 7, 8, 9, 11}}));
  calls = 0;
  EXPECT_TRUE(set.contains(9));
  EXPECT_EQ(calls, 5);
  set.erase(8);
  EXPECT_EQ(lists(set), (int_lists{{}, {9}, {7, 9}, {3, 7, 9, 11}, {1, 3, 4, 7, 9, 11}}));
}

TEST(linked_working_set, follows_the_worked_example) {
  int calls = 0;
  linked_working_set<int, direction> set(epsilon(0.5), {.comparisons = &calls});
  insert_up_to(set, 12);
  for (const auto& [key, comparisons] : {std::pair(2, 12), {5, 9}, {2, 2}, {7, 10}}) {
    calls = 0;
    EXPECT_TRUE(set.contains(key));
    EXPECT_EQ(calls, comparisons) << key;
  }
  EXPECT_EQ(set.height(), 7);
  int_lists top = lists(set);
  top.resize(4);
  EXPECT_EQ(top, (int_lists{{7}, {5, 7, 11}, {2, 5, 7, 9, 11, 12}, {2, 5, 7, 9, 10, 11, 12}}));
}

TEST(linked_working_set, only_a_hit_on_a_mutable_set_is_an_access) {
  linked_working_set<int, std::compare_three_way> set;
  insert_up_to(set, 100);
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

struct plain {
  template <class Key, class Compare = std::less<Key>>
  using set = linked_set<Key, Compare>;
};

struct working {
  template <class Key, class Compare = std::less<Key>>
  using set = linked_working_set<Key, Compare>;
};

template <class Kind>
struct linked_pair : testing::Test {};
using kinds = testing::Types<plain, working>;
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
  typename TypeParam::template set<int> set;
  insert_up_to(set, 100);
  std::vector<decltype(set.begin())> found;
  for (int key = 1; key <= 100; ++key) found.push_back(set.find(key));
  while (set.size() > 2) set.erase(*set.begin());
  EXPECT_EQ(*found[98]++, 99);
  EXPECT_TRUE(found[98] == found[99]);
  EXPECT_TRUE(std::as_const(set).find(100) == found[99]);
  EXPECT_TRUE(++found[99] == set.end());
}

TYPED_TEST(linked_pair, a_copy_is_separate_and_goes_on_as_the_original_would) {
  typename TypeParam::template set<int> original(epsilon(0.35));
  for (int i = 0; i < 60; ++i) original.insert(i * 37 % 60);
  decltype(original) copy;
  insert_up_to(copy, 3);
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
  typename TypeParam::template set<int, decltype(by_sign)> source(by_sign);
  static_assert(std::is_nothrow_move_constructible_v<decltype(source)>);
  insert_up_to(source, 20);
  const int_lists before = lists(source);
  auto target = std::move(source);
  EXPECT_EQ(lists(target), before);
  target.insert(21);
  EXPECT_EQ(*target.lower_bound(99), 21);
  insert_up_to(source, 2);  // NOLINT(bugprone-use-after-move)
  EXPECT_EQ(lists(source).back(), (std::vector{2, 1}));
}

TYPED_TEST(linked_pair, assignment_brings_the_comparator) {
  using set = typename TypeParam::template set<int, std::function<bool(int, int)>>;
  set falling(std::greater<>{});
  falling = set(std::less<>{});
  insert_up_to(falling, 3);
  EXPECT_EQ(*falling.begin(), 1);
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

TYPED_TEST(linked_pair, a_keys_destructor_may_erase) {
  typename TypeParam::template set<acting_key> set;
  for (int value = 0; value < 100; ++value) {
    acting_key key(value);
    if (value >= 50) key.on_death = {nullptr, [&set, value](void*) { set.erase(value - 50); }};
    set.insert(key);
  }
  for (int value = 50; value < 75; ++value) set.erase(value);
  EXPECT_EQ(set.size(), 50U);
  EXPECT_EQ(set.begin()->value, 25);
}

TYPED_TEST(linked_pair, what_a_destructor_inserts_dies_with_the_old_keys) {
  int deaths = 0;
  {
    typename TypeParam::template set<acting_key> set;
    const auto fill = [&] {
      for (int value = 0; value < 10; ++value) {
        acting_key key(value);
        key.on_death = {nullptr, [&, value](void*) {
                          acting_key heir(100 + value);
                          heir.on_death = {nullptr, [&](void*) { ++deaths; }};
                          set.insert(heir);
                        }};
        set.insert(key);
      }
    };
    fill();
    set = decltype(set)();
    EXPECT_TRUE(set.empty());
    EXPECT_EQ(deaths, 10);
    fill();
  }
  EXPECT_EQ(deaths, 20);
}

TYPED_TEST(linked_pair, a_comparator_that_lies_corrupts_nothing) {
  unsigned state = 1;
  const auto coin = [&](int /*a*/, int /*b*/) {
    return ((state = state * 1103515245 + 12345) >> 16) % 2 == 0;
  };
  typename TypeParam::template set<int, decltype(coin)> set(coin);
  std::size_t size = 0;
  for (int step = 0; step < 3000; ++step) {
    size += set.insert(step).second ? 1 : 0;
    if (step % 3 == 0) size -= set.erase(step);
  }
  EXPECT_EQ(static_cast<std::size_t>(std::distance(set.begin(), set.end())), size);
}

}  // namespace
}  // namespace todolist
