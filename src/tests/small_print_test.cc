// Corners of the standard that the container layer answers for, whatever the engine.
#include <gtest/gtest.h>

#include <compare>
#include <concepts>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

// It propagates in a move, and can be assigned in no other way.
template <class T>
struct moving_allocator : std::allocator<T> {
  using propagate_on_container_move_assignment = std::true_type;
  using is_always_equal = std::false_type;
  using std::allocator<T>::allocator;

  moving_allocator(const moving_allocator&) = default;
  moving_allocator& operator=(moving_allocator&&) = default;
};

using name = std::basic_string<char, std::char_traits<char>, moving_allocator<char>>;

}  // namespace
}  // namespace todolist::tests

template <>
struct std::less<todolist::tests::name> {
  bool operator()(const auto& a, const auto& b) const { return a.size() < b.size(); }
};

namespace todolist::tests {
namespace {

TEST(OwnOrder, IsObeyedForAStringWithItsOwnAllocator) {
  const set<name> s{"bb", "c", "aaa", "dd"};
  std::string joined;
  for (const name& key : s) joined += key.c_str();
  EXPECT_EQ(joined, "cbbaaa");
}

// Returns an int, and can be assigned only by a move.
struct modulo {
  int modulus = 1000;

  modulo() = default;
  modulo(int by) : modulus(by) {}
  modulo(const modulo&) = default;
  modulo& operator=(modulo&&) = default;
  int operator()(int a, int b) const { return a % modulus < b % modulus ? 7 : 0; }
};

using odd_allocator = moving_allocator<std::pair<const int, int>>;
using odd_map = map<int, int, modulo, odd_allocator>;

static_assert(std::is_nothrow_move_assignable_v<odd_map>);
static_assert(std::is_nothrow_constructible_v<set<int>, set<int>, std::allocator<int>>);
static_assert(!std::is_nothrow_constructible_v<odd_map, odd_map, odd_allocator>);

TEST(Moves, NeedNoCopyAssignment) {
  odd_map source({{19, 0}, {21, 0}}, modulo(10));
  odd_map target;
  target = std::move(source);
  EXPECT_EQ(keys(target), (ints{21, 19}));
  EXPECT_EQ(source.key_comp().modulus, 10);  // NOLINT(bugprone-use-after-move)
}

TEST(ValueCompare, GivesABoolOrAnOrdering) {
  static_assert(std::same_as<decltype(odd_map().value_comp()({1, 0}, {2, 0})), bool>);
  EXPECT_TRUE(std::is_lt(map<int, int, std::compare_three_way>().value_comp()({1, 0}, {2, 0})));
}

TEST(Braces, MeanEpsilonOnlyWhereNothingElseFits) {
  const odd_allocator allocator;
  const std::initializer_list<std::pair<const int, int>> list{{1, 0}, {2, 0}};
  const epsilon half(0.5);
  const auto after = [&](auto... source) {
    EXPECT_EQ(odd_map(source..., {}, allocator).size(), 2U);
    EXPECT_EQ(odd_map(source..., {}, {}).size(), 2U);
    EXPECT_EQ(odd_map(source..., {10}, allocator).key_comp().modulus, 10);
    EXPECT_EQ(odd_map(source..., modulo(10), {}).key_comp().modulus, 10);
    EXPECT_EQ(odd_map(source..., half, {}, {}).get_epsilon().value(), 0.5);
    EXPECT_EQ(odd_map(source..., {}, modulo(10)).key_comp().modulus, 10);
    EXPECT_EQ(odd_map(source..., {}, {}, allocator).get_epsilon().value(), epsilon().value());
  };
  after(list);
  after(list.begin(), list.end());
  after(sorted_unique, list);
  after(sorted_unique, list.begin(), list.end());
}

TEST(References, MayBeComparatorsAndMappedTypes) {
  using allocator = moving_allocator<std::pair<const int, int&>>;
  using referring = map<int, int&, modulo&, allocator>;
  modulo order(10);
  int value = 0;
  referring m(epsilon(), order);
  m.emplace(19, value);
  m.try_emplace(21, value);
  int five = 5;
  m.insert_or_assign(31, five);
  EXPECT_EQ(value, 5);
  m.insert(m.extract(19));
  const referring moved(referring(m), allocator{});
  EXPECT_EQ(keys(moved), (ints{21, 19}));
  EXPECT_EQ(&moved.at(9), &value);
  EXPECT_EQ(&moved.key_comp(), &order);
  EXPECT_TRUE(moved.value_comp()(*moved.begin(), *moved.rbegin()));
}

}  // namespace
}  // namespace todolist::tests
