// Awkward keys and values, their lifetimes, and arguments that refer to elements.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"
#include "src/tests/support/twins.h"

namespace todolist::tests {
namespace {

// Trivially copyable, yet with no default constructor, assignment, == or unary &.
struct unassignable {
  explicit unassignable(int initial) : value(initial) {}
  void operator&() const = delete;
  explicit operator int() const { return value; }
  bool operator<(const unassignable& other) const { return value < other.value; }

  const int value;
};

struct immovable : unassignable {
  using unassignable::unassignable;
  immovable(const immovable&) = delete;
};

template <class Container>
void expect_to_work_without_copying() {
  using key_type = typename Container::key_type;
  auto a = filled<Container>(scattered(100));
  EXPECT_FALSE(add(a, 5).second);
  for (int key = 50; key < 100; ++key) a.erase(key_type(key));
  EXPECT_EQ(key_of(*a.lower_bound(key_type(7)).operator->()), 7);

  Container b(std::move(a));
  a = filled<Container>(span_of(40, 60));
  b.insert(a.extract(key_type(59)));
  b.merge(a);
  swap(a, b);
  EXPECT_EQ(keys(a), span_of(0, 60));
  EXPECT_EQ(keys(b), span_of(40, 50));
}

TEST(Elements, MayBeImmovable) { expect_to_work_without_copying<map<immovable, immovable>>(); }

TEST(Elements, MayBeUnassignable) { expect_to_work_without_copying<set<unassignable>>(); }

TEST(Elements, MayBeSoNarrowThatATinyBlockFillsNoVector) {
  EXPECT_EQ(keys(filled<set<short>>(scattered(100))), span_of(0, 100));
}

bool falls(int a, int b) { return b < a; }

TEST(Elements, MayBeConstUnderAFunctionsOrder) {
  map<const int, const int, bool (&)(int, int)> m({{1, 2}, {3, 4}}, falls);
  m.insert(m.extract(1));
  EXPECT_EQ(entries(decltype(m)(m)), (int_pairs{{3, 4}, {1, 2}}));
}

TEST(Elements, WithOnlyLessStillOrderTheirContainers) {
  const auto low = filled<set<unassignable>>({1, 2});
  const auto high = filled<set<unassignable>>({1, 3});
  static_assert(std::same_as<decltype(low <=> high), std::weak_ordering>);
  EXPECT_TRUE(std::is_lt(low <=> high) && std::is_gt(high <=> low));
}

TEST(Elements, MayBeMoveOnly) {
  using pointer = std::unique_ptr<int>;
  auto by_target = [](const pointer& a, const pointer& b) { return *a < *b; };
  map<pointer, pointer, decltype(by_target)> m;
  const auto own = [](int value) { return std::make_unique<int>(value); };
  m.emplace(own(1), own(10));
  m.try_emplace(own(2), own(20));
  m[own(3)] = own(30);
  m.insert_or_assign(own(1), own(11));
  m.insert(std::pair(own(4), own(40)));
  m.erase(own(2));
  EXPECT_EQ(*pointer(std::move(m.extract(own(4)).key())), 4);

  decltype(m) other;
  other = std::move(m);
  EXPECT_EQ(other.size(), 2U);
  EXPECT_EQ((ints{*other.at(own(1)), *other.at(own(3))}), (ints{11, 30}));
}

// Strings are searched by their first eight bytes where those differ.
TEST(Elements, MayBeStringsThatDifferLateOrOnlyInLength) {
  std::vector<std::string> all{"", std::string(1, '\0'), std::string(2, '\0')};
  for (std::size_t length = 1; length < 40; ++length) {
    all.emplace_back(length, 'a');
    all.push_back(all.back() + '\0');
  }
  all.insert(all.end(), {"ab", "a\x7f", "a\x80", "\xff", std::string(20, '\xff')});
  std::ranges::shuffle(all, std::minstd_rand(1));
  expect_std_sets_answers<std::string, std::less<>, std::string_view>(all);
  expect_std_sets_answers<std::string, std::greater<>>(all);
}

// libstdc++ and libc++ both allow this for std::map, and trees of maps rely on it.
struct directory {
  map<int, directory> children;
};

TEST(Elements, MayHoldAMapOfTheirOwnType) {
  directory root;
  root.children[1].children[2].children[3];
  root.children[1].children[4];
  root.children = std::move(root.children[1].children);
  EXPECT_EQ(keys(root.children), (ints{2, 4}));
  root.children = root.children[2].children;
  EXPECT_EQ(keys(root.children), ints{3});
}

// The scripts see that they keep their addresses.
TEST(Lifetime, ElementsThatAreNotTrivialAreNeverCopiedOrMoved) {
  tracked::copies_and_moves = 0;
  expect_to_work_without_copying<map<tracked, tracked>>();
  EXPECT_EQ(tracked::copies_and_moves, 0);
}

// Sizes run through every growth, split and rebuild that could move the element referred to.
template <class Map>
void pass_elements_as_arguments() {
  using element = typename Map::key_type;
  constexpr int n = 300;
  Map m;
  m.emplace(0, 1);
  for (int key = 1; key < n; ++key) {
    const element& next_key = m.rbegin()->second;
    if (key % 3 == 0) m.try_emplace(next_key, next_key);
    if (key % 3 == 1) m.insert_or_assign(next_key, next_key);
    if (key % 3 == 2) m.emplace(next_key, next_key);
    ASSERT_EQ(key_of(m.rbegin()->first), key);
    ASSERT_EQ(key_of(std::exchange(m.rbegin()->second, element(key + 1))), key);
  }
  for (int key = n; key < 2 * n; ++key) {
    element& value = m[m.rbegin()->second];
    value = element(key + 1);
  }
  EXPECT_FALSE(m.insert(*m.begin()).second);
  m.insert(m.begin(), m.end());
  EXPECT_EQ(keys(m), span_of(0, 2 * n));
  for (const int key : scattered(2 * n)) {
    ASSERT_EQ(m.erase(m.find(element(key))->first), 1U);
    ASSERT_FALSE(m.contains(element(key)));
  }
}

TEST(Arguments, MayReferToElements) {
  pass_elements_as_arguments<map<int, int>>();
  pass_elements_as_arguments<map<tracked, tracked>>();
}

}  // namespace
}  // namespace todolist::tests
