// Keys that change in place, and stay in order.
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/stops.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

struct drifting {
  mutable int rank;

  bool operator<(const drifting& other) const { return rank < other.rank; }
};

const drifting& part_of(const drifting& key) { return key; }
const drifting& part_of(const std::pair<int, drifting>& key) { return key.second; }

template <class Key>
void expect_to_follow(Key (*key_for)(int)) {
  set<Key> s;
  for (const int i : scattered(300)) s.insert(key_for(10 * i));
  for (const Key& key : s) part_of(key).rank += 15;
  for (const int i : scattered(300)) {
    ASSERT_TRUE(s.contains(key_for(10 * i + 15)) && !s.contains(key_for(10 * i)));
  }
}

TEST(MutableKey, MayChangeItsRankEvenInsideAPair) {
  expect_to_follow(+[](int rank) { return drifting{rank}; });
  expect_to_follow(+[](int rank) { return std::pair(0, drifting{rank}); });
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
template <class Key>
void expect_const_cast_to_stop(int size, Key (*key_for)(int)) {
  map<Key, std::string> m;
  for (const int i : scattered(size)) m[key_for(2 * i)];
  int last = -1;
  for (auto& entry : m) const_cast<Key&>(entry.first) = key_for(last += 2);
  expect_stop("a mutable field or a const_cast", [&] {
    for (int key = 0; key <= last && m.count(key_for(key)) == (key % 2 == 1 ? 1U : 0U);) ++key;
  });
}

enum class grade : int {};

TEST(ConstCastDeathTest, StopsRatherThanGiveAWrongAnswer) {
  for (const int size : {3, 200}) {
    expect_const_cast_to_stop(size, +[](int i) { return i; });
    expect_const_cast_to_stop(size, +[](int i) { return std::pair(0.5, i); });
    expect_const_cast_to_stop(size, +[](int i) { return std::to_string(1000 + i); });
  }
  expect_const_cast_to_stop(200, +[](int i) { return grade{i}; });
}

}  // namespace
}  // namespace todolist::tests
