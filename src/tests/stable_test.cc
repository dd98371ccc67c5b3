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

// An iterator remembers where its element was in its leaf.
TEST(Stable, AnOldIteratorStepsFromWhereItsElementIsNow) {
  int_map m;
  std::vector<int_map::iterator> old;
  for (const int key : scattered(100)) {
    old.push_back(m.try_emplace(key).first);
    for (const auto& at : old) {
      ASSERT_TRUE(std::next(at) == m.nth(m.rank(at->first) + 1));
      ASSERT_TRUE(at == m.begin() || std::prev(at) == m.nth(m.rank(at->first) - 1));
    }
  }
}

TEST(Stable, TheEndSurvivesFromEmptyToFullAndBack) {
  int_map m;
  const auto end = m.end();
  const auto last = m.rbegin();
  for (int key = 0; key < 300; ++key) {
    m[key];
    ASSERT_EQ(std::prev(end)->first, key);
    ASSERT_EQ(last->first, key);
  }
  while (m.begin() != end) m.erase(std::prev(end));
  m.insert(end, {1, 1});
  m.clear();
  EXPECT_TRUE(m.begin() == end);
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

void expect_gone_after(void (*update)(int_map&), void (*use)(int_map&, int_map::iterator)) {
  auto m = filled<int_map>(span_of(0, 20));
  const auto position = m.find(5);
  update(m);
  // A new element is likely to get the old one's memory.
  m[5];
  EXPECT_DEATH(use(m, position), "todolist: stale iterator");
}

TEST(StableDeathTest, StopsAtAnIteratorWhoseElementIsGone) {
  using iterator = int_map::iterator;
  const auto read = [](int_map& /*unused*/, iterator at) { static_cast<void>(*at); };
  const auto erase = [](int_map& m) { m.erase(5); };
  expect_gone_after(erase, read);
  expect_gone_after(erase, [](int_map& /*unused*/, iterator at) { ++at; });
  expect_gone_after(erase, [](int_map& /*unused*/, iterator at) { --at; });
  expect_gone_after(erase, [](int_map& m, iterator at) { static_cast<void>(at == m.end()); });
  expect_gone_after(erase, [](int_map& m, iterator at) { m.erase(at); });
  expect_gone_after(erase, [](int_map& m, iterator at) { m.insert(at, {4, 4}); });
  expect_gone_after([](int_map& m) { m.erase(m.begin(), m.find(10)); }, read);
  expect_gone_after([](int_map& m) { m.clear(); }, read);
  expect_gone_after([](int_map& m) { m = int_map(m); }, read);

  int_map m{{1, 1}};
  const auto extracted = m.begin();
  const auto node = m.extract(extracted);
  EXPECT_DEATH(read(m, extracted), "todolist: stale iterator");
}

}  // namespace
}  // namespace todolist::tests
