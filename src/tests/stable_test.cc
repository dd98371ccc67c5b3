// What the stable containers promise beyond the others: std::map's rules for what stays valid.
#include <gtest/gtest.h>

#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using int_map = map<int, int>;

// Its blocks hold no copy of a program's own class, however plain.
TEST(Stable, AClassKeyMayBeEditedInOrder) {
  struct plain {
    int rank;
    bool operator<(const plain& other) const { return rank < other.rank; }
  };
  set<plain> s;
  for (const int i : scattered(300)) s.insert({10 * i});
  for (const plain& key : s) const_cast<plain&>(key).rank += 15;
  for (const int i : scattered(300)) ASSERT_TRUE(s.contains({10 * i + 15}));
}

TEST(Stable, IteratorsFollowTheirElementsToTheNewEnd) {
  auto m = filled<int_map>(scattered(50));
  const auto kept = m.find(48);
  const auto expect_in = [&](int_map& holder) {
    const auto end = std::next(kept, 2);
    EXPECT_TRUE(end == holder.end());
    holder[99];
    EXPECT_EQ(std::prev(end)->first, 99);
    holder.erase(99);
  };
  int_map moved(std::move(m));
  expect_in(moved);
  int_map swapped{{1, 1}};
  swapped.swap(moved);
  expect_in(swapped);
  moved = std::move(swapped);
  expect_in(moved);
}

TEST(Stable, IteratorsGoThroughMergeIntoAnotherOrder) {
  set<std::string> source{"a", "b", "c"};
  set<std::string, std::greater<>> target{"b", "d"};
  const auto moves = source.find("c");
  const auto stays = source.find("b");
  target.merge(source);
  EXPECT_TRUE(std::prev(moves) == target.begin() && std::next(moves, 3) == target.end());
  EXPECT_TRUE(stays == source.begin() && std::next(stays) == source.end());
  EXPECT_EQ(*target.erase(moves), "b");
}

TEST(Stable, AnyRightHintSparesTheSearch) {
  int comparisons = 0;
  const std::function<bool(int, int)> less = [&](int a, int b) { return ++comparisons, a < b; };
  auto s = filled<set<int, std::function<bool(int, int)>>>(span_of(0, 1000, 2), less);
  std::vector<decltype(s)::iterator> hints;
  for (auto at = s.begin(); at != s.end(); ++at) hints.push_back(at);
  comparisons = 0;
  for (const int i : scattered(500)) s.insert(hints[i], 2 * i - 1);
  EXPECT_LE(comparisons, 3 * 500);
  comparisons = 0;
  for (const auto& hint : hints) s.erase(hint);
  EXPECT_EQ(comparisons, 0);
  EXPECT_EQ(keys(s), span_of(-1, 999, 2));
}

struct owner {
  map<int, owner>* home = nullptr;
  map<int, owner>::iterator owned;

  ~owner() {
    if (home != nullptr) home->erase(owned);
  }
};

TEST(Stable, ADestructorMayEraseByIterator) {
  map<int, owner> m;
  const auto fill = [&] {
    for (int key = 0; key < 100; key += 2) {
      m[key].home = &m;
      m[key].owned = m.try_emplace(key + 1).first;
    }
  };
  fill();
  EXPECT_EQ(m.erase(m.begin())->first, 2);
  EXPECT_EQ(m.erase(m.begin(), m.find(50))->first, 50);
  m.clear();
  fill();
  m = map<int, owner>();
  EXPECT_TRUE(m.empty());
}

}  // namespace
}  // namespace todolist::tests
