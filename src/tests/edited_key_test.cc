// Keys that change in place, and stay in order.
#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

void expect_edit_to_stop(const std::function<void()>& misuse) {
  EXPECT_DEATH(misuse(), "todolist: a mutable field or a const_cast");
}

struct drifting {
  mutable int rank;
  mutable int visits = 0;

  bool operator<(const drifting& other) const { return rank < other.rank; }
};

map<drifting, int> multiples_of_ten() {
  map<drifting, int> m;
  for (const int i : scattered(300)) m[{10 * i}] = i;
  return m;
}

TEST(MutableKey, MayChangeAFieldThatNoComparisonReads) {
  auto m = multiples_of_ten();
  for (const auto& entry : m) ++entry.first.visits;
  for (const int i : scattered(299)) {
    ASSERT_EQ(m.find({10 * i})->first.visits, 1);
    ASSERT_EQ(m.lower_bound({10 * i + 1})->second, i + 1);
    ASSERT_FALSE(m.contains({10 * i + 1}));
  }
}

template <class Key>
void expect_to_follow(Key (*key_for)(int), const drifting& (*part_of)(const Key&)) {
  set<Key> s;
  for (const int i : scattered(300)) s.insert(key_for(10 * i));
  for (const Key& key : s) part_of(key).rank += 15;
  for (const int i : scattered(300)) {
    ASSERT_TRUE(s.contains(key_for(10 * i + 15)) && !s.contains(key_for(10 * i)));
  }
}

TEST(MutableKey, MayChangeItsRankEvenInsideAPair) {
  using nested = std::pair<int, drifting>;
  expect_to_follow<drifting>([](int rank) { return drifting{rank}; },
                             [](const drifting& key) -> const drifting& { return key; });
  expect_to_follow<nested>([](int rank) { return nested{0, {rank}}; },
                           [](const nested& key) -> const drifting& { return key.second; });
}

TEST(ViewKey, FollowsItsText) {
  for (const int size : {3, 500}) {
    std::string text;
    for (int i = 0; i < size; ++i) text += "key" + std::to_string(1000 + i);
    set<std::string_view> s;
    for (const int i : scattered(size)) s.emplace(text.data() + 7 * i, 7U);
    for (char& letter : text) letter = letter == 'k' ? 'K' : letter;
    for (int i = 0; i < size; ++i) {
      ASSERT_EQ(s.count("key" + std::to_string(1000 + i)), 0U);
      ASSERT_EQ(s.erase("Key" + std::to_string(1000 + i)), 1U);
    }
  }
}

// Returning, as this does at the first wrong answer or after the last right one, fails the test.
template <class Key, class Compare = std::less<Key>>
void expect_const_cast_to_stop(int size, Key (*key_for)(int)) {
  map<Key, std::string, Compare> m;
  for (const int i : scattered(size)) m[key_for(2 * i)];
  int last = -1;
  for (auto& entry : m) const_cast<Key&>(entry.first) = key_for(last += 2);
  expect_edit_to_stop([&] {
    for (int key = 0; key <= last && m.count(key_for(key)) == (key % 2 == 1 ? 1U : 0U);) ++key;
  });
}

enum class grade : int {};

TEST(ConstCastDeathTest, StopsRatherThanGiveAWrongAnswer) {
  for (const int size : {3, 200}) {
    expect_const_cast_to_stop<int>(size, [](int i) { return i; });
    expect_const_cast_to_stop<std::pair<double, int>>(size,
                                                      [](int i) { return std::pair(0.5, i); });
    expect_const_cast_to_stop<std::string>(size, [](int i) { return std::to_string(1000 + i); });
  }
  expect_const_cast_to_stop<grade>(200, [](int i) { return grade{i}; });
}

}  // namespace
}  // namespace todolist::tests
