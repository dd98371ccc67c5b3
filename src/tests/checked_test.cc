// A checked build stops, with a message, where an unchecked one has undefined behaviour.
#include <gtest/gtest.h>

#include <functional>
#include <iterator>
#include <string>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

// One function holds the death test, whose macro is slow to compile.
void expect_stop(const char* message, const std::function<void(set<int>&)>& misuse) {
  auto s = filled<set<int>>(span_of(0, 20));
  EXPECT_DEATH(misuse(s), std::string("todolist: .*") + message);
}

using position = set<int>::iterator;

void dereference(set<int>& /*unused*/, position at) { static_cast<void>(*at); }

// The iterator is at 5.
void expect_stale_after(void (*update)(set<int>&), void (*use)(set<int>&, position) = dereference) {
  expect_stop("stale iterator", [&](set<int>& s) {
    const auto at = s.find(5);
    update(s);
    if (is_stable) s.insert(5);  // A new element is likely to get the old one's memory.
    use(s, at);
  });
}

TEST(CheckedDeathTest, StopsAtEveryUseOfAStaleIterator) {
  const auto update = [](set<int>& s) { is_stable ? s.erase(5) : s.insert(100).second; };
  expect_stale_after(update);
  expect_stale_after(update, [](set<int>& /*unused*/, position at) { ++at; });
  expect_stale_after(update, [](set<int>& /*unused*/, position at) { --at; });
  expect_stale_after(update, [](set<int>& s, position at) { static_cast<void>(at == s.end()); });
  expect_stale_after(update, [](set<int>& s, position at) { s.erase(at); });
  expect_stale_after(update, [](set<int>& s, position at) { s.erase(at, s.end()); });
  expect_stale_after(update, [](set<int>& s, position at) { s.extract(at); });
  if (is_stable) expect_stale_after(update, [](set<int>& s, position at) { s.insert(at, 4); });
}

TEST(CheckedDeathTest, AnIteratorGoesStaleWithItsElement) {
  expect_stale_after([](set<int>& s) { s.erase(s.begin(), s.find(10)); });
  expect_stale_after([](set<int>& s) { static const auto node = s.extract(s.find(5)); });
  expect_stale_after([](set<int>& s) { s.clear(); });
  expect_stale_after([](set<int>& s) { s = {1, 5}; });
  expect_stale_after([](set<int>& s) { s = set<int>(s); });
  expect_stale_after([](set<int>& s) { const set<int> destroyed(std::move(s)); });
  expect_stop("stale iterator", [](set<int>& s) {
    s = {1};  // A stable container this small has no blocks.
    const auto only = s.begin();
    const auto node = s.extract(only);
    dereference(s, only);
  });
}

#ifndef TEST_STABLE
TEST(CheckedDeathTest, EveryChangeOfSizeMakesIteratorsStale) {
  expect_stale_after([](set<int>& s) { s.erase(19); });
  expect_stale_after([](set<int>& s) { s.erase(s.begin()); });
  expect_stale_after([](set<int>& s) { s.extract(19); });
  expect_stale_after([](set<int>& s) { s.merge(set<int>{100}); });
  expect_stale_after([](set<int>& s) { set<int>().merge(s); });
  expect_stop("stale", [](set<int>& s) {
    const auto end = s.end();
    s.insert(100);
    static_cast<void>(s.begin() == end);
  });
  expect_stop("stale", [](set<int>& s) {
    const auto only = s.erase(s.begin(), std::prev(s.end()));
    s.insert(100);
    static_cast<void>(*only);
  });
  expect_stop("stale", [](set<int>& s) {
    s = set<int>(sorted_unique, {1});
    const auto only = s.begin();
    s.insert(100);
    static_cast<void>(*only);
  });
}
#endif

TEST(CheckedDeathTest, StopsAtEitherEnd) {
  expect_stop("end", [](set<int>& s) { static_cast<void>(*s.end()); });
  expect_stop("end", [](set<int>& s) { ++s.end(); });
  expect_stop("first", [](set<int>& s) { --s.begin(); });
  expect_stop("first", [](set<int>& s) { --s.erase(s.begin(), s.end()); });
  expect_stop("first", [](set<int>& /*unused*/) { --set<int>::iterator(); });
  expect_stop("end", [](set<int>& /*unused*/) { ++set<int>::iterator(); });
  expect_stop("end", [](set<int>& s) { s.erase(s.end()); });
}

TEST(CheckedDeathTest, StopsAtAnotherContainersIterator) {
  expect_stop("another", [](set<int>& s) { set<int>(s).erase(s.begin()); });
  // Two copies have made equally many changes.
  expect_stop("another", [](set<int>& s) { set<int>(s).erase(set<int>(s).begin()); });
}

TEST(CheckedDeathTest, StopsAtAnEmptyNodeHandle) {
  expect_stop("empty", [](set<int>& s) { s.extract(100).value(); });
  expect_stop("empty", [](set<int>& s) { s.extract(100).get_allocator(); });
}

void expect_stop_between_heaps(void (*pass)(stateful_set&, stateful_set&)) {
  heap ours;
  heap theirs;
  stateful_set a({1}, heap_allocator<int>(ours));
  stateful_set b({2}, heap_allocator<int>(theirs));
  expect_stop("unequal", [&](set<int>& /*unused*/) { pass(a, b); });
}

TEST(CheckedDeathTest, StopsBeforeElementsPassBetweenUnequalAllocators) {
  using side = stateful_set&;
  expect_stop_between_heaps([](side a, side b) { a.swap(b); });
  expect_stop_between_heaps([](side a, side b) { a.merge(b); });
  expect_stop_between_heaps([](side a, side b) { a.insert(b.extract(2)); });
}

TEST(Checked, WhatChangesNoSizeLeavesIteratorsAndReferencesGood) {
  auto m = filled<map<int, int>>(scattered(300));
  const auto position = m.find(5);
  const auto end = m.end();
  const int* const value = &position->second;
  for (const int key : scattered(300)) {
    ASSERT_TRUE(m.find(key) != end && m.contains(key));
    m[key] = m.at(key) - 1;
    m.insert({key, 0});
    m.insert_or_assign(key, key);
    m.erase(300 + key);
  }
  EXPECT_EQ(&m.at(5), value);
  EXPECT_EQ(*value, 5);
  EXPECT_EQ(std::distance(position, end), 295);
}

}  // namespace
}  // namespace todolist::tests
