// Corners of the standard that the container layer answers for, whatever the engine.
#include <gtest/gtest.h>

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

// Counts how it is passed on. It propagates in a move, and can be assigned in no other way.
template <class T>
struct moving_allocator : std::allocator<T> {
  using propagate_on_container_move_assignment = std::true_type;
  using is_always_equal = std::false_type;
  static inline int copies = 0;
  static inline int moves = 0;

  moving_allocator() = default;
  template <class U>
  moving_allocator(const moving_allocator<U>& /*other*/) {}
  moving_allocator(const moving_allocator& other) : std::allocator<T>(other) { ++copies; }
  moving_allocator(moving_allocator&& /*other*/) noexcept { ++moves; }
  moving_allocator& operator=(moving_allocator&& /*other*/) noexcept { return *this; }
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

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Moves, LeaveTheSourceItsAllocatorAndNeedNoCopyAssignment) {
  odd_map source({{19, 0}, {21, 0}}, modulo(10));
  odd_allocator::copies = odd_allocator::moves = 0;
  odd_map moved(std::move(source));
  EXPECT_EQ(std::pair(odd_allocator::copies, odd_allocator::moves), std::pair(1, 0));

  odd_map target;
  target = std::move(moved);
  EXPECT_EQ(keys(target), (ints{21, 19}));
  EXPECT_EQ(std::pair(target.key_comp().modulus, moved.key_comp().modulus), std::pair(10, 10));
}
// NOLINTEND(bugprone-use-after-move)

TEST(ValueCompare, GivesABool) {
  const auto answer = odd_map().value_comp()({1, 0}, {2, 0});
  static_assert(std::same_as<decltype(answer), const bool>);
  EXPECT_TRUE(answer);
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

using own = moving_allocator<int>;
[[maybe_unused]] int* const no_ints = nullptr;
static_assert(std::same_as<decltype(PUBLIC_SET({1, 2}, std::greater<int>(), {})),
                           PUBLIC_SET<int, std::greater<int>>>);
static_assert(std::same_as<decltype(PUBLIC_SET(no_ints, no_ints, {}, own())),
                           PUBLIC_SET<int, std::less<int>, own>>);
static_assert(
    std::same_as<decltype(PUBLIC_SET(no_ints, no_ints, epsilon(), std::greater<int>(), {})),
                 PUBLIC_SET<int, std::greater<int>>>);
static_assert(std::same_as<decltype(PUBLIC_MAP({std::pair{1, 2}}, std::greater<int>(), {})),
                           PUBLIC_MAP<int, int, std::greater<int>>>);
[[maybe_unused]] std::tuple<int, char>* const tuples = nullptr;
static_assert(std::same_as<decltype(PUBLIC_MAP(tuples, tuples)), PUBLIC_MAP<int, char>>);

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

bool falls(int a, int b) { return b < a; }

TEST(Qualifiers, MayBeOnKeysValuesAndComparators) {
  map<const int, const int, bool (&)(int, int)> m({{1, 2}, {3, 4}}, falls);
  m.insert(m.extract(1));
  EXPECT_EQ(entries(decltype(m)(m)), (int_pairs{{3, 4}, {1, 2}}));
}

}  // namespace
}  // namespace todolist::tests
