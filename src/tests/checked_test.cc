// A checked build stops, with a message, where an unchecked one has undefined behaviour.
#include <gtest/gtest.h>

#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/stops.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using position = set<int>::iterator;

void dereference(set<int>& /*unused*/, position at) { static_cast<void>(*at); }

void expect_stale_after(void (*update)(set<int>&), void (*use)(set<int>&, position) = dereference) {
  auto s = filled<set<int>>(span_of(0, 20));
  const auto at = s.find(5);
  update(s);
  if (is_stable) s.insert(5);  // A new element is likely to get the old one's memory.
  expect_stop("stale iterator", [&] { use(s, at); });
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
  set<int> s{1};  // A stable container this small has no blocks.
  const auto only = s.begin();
  const auto node = s.extract(only);
  expect_stop("stale iterator", [&] { dereference(s, only); });
}

#ifndef TEST_STABLE
TEST(CheckedDeathTest, EveryChangeOfSizeMakesIteratorsStale) {
  expect_stale_after([](set<int>& s) { s.erase(19); });
  expect_stale_after([](set<int>& s) { s.erase(s.begin()); });
  expect_stale_after([](set<int>& s) { s.extract(19); });
  expect_stale_after([](set<int>& s) { s.merge(set<int>{100}); });
  expect_stale_after([](set<int>& s) { set<int>().merge(s); });
  auto drained = filled<set<int>>(span_of(0, 20));
  drained.erase(drained.begin(), drained.find(19));
  set<int> sorted(sorted_unique, {1});
  for (set<int>* s : {&drained, &sorted}) {
    const auto [only, end] = std::pair(s->begin(), s->end());
    s->insert(100);
    expect_stop("stale", [&] { dereference(*s, only); });
    expect_stop("stale", [&] { static_cast<void>(s->begin() == end); });
  }
}
#endif

TEST(CheckedDeathTest, StopsAtEitherEndAnotherContainersIteratorAndAnEmptyNodeHandle) {
  auto s = filled<set<int>>(span_of(0, 20));
  expect_stop("end", [&] { dereference(s, s.end()); });
  expect_stop("end", [&] { ++s.end(); });
  expect_stop("end", [&] { s.erase(s.end()); });
  expect_stop("end", [] { ++position(); });
  expect_stop("first", [&] { --s.begin(); });
  expect_stop("first", [&] { --s.erase(s.begin(), s.end()); });
  expect_stop("first", [] { --position(); });
  expect_stop("another", [&] { set<int>(s).erase(s.begin()); });
  // Two copies have made equally many changes.
  expect_stop("another", [&] { set<int>(s).erase(set<int>(s).begin()); });
  expect_stop("empty", [&] { s.extract(100).value(); });
  expect_stop("empty", [&] { s.extract(100).get_allocator(); });
}

TEST(CheckedDeathTest, StopsBeforeElementsPassBetweenUnequalAllocators) {
  heap ours;
  heap theirs;
  stateful_set a({1}, heap_allocator<int>(ours));
  stateful_set b({2}, heap_allocator<int>(theirs));
  expect_stop("unequal", [&] { a.swap(b); });
  expect_stop("unequal", [&] { a.merge(b); });
  expect_stop("unequal", [&] { a.insert(b.extract(2)); });
}

TEST(Checked, WhatChangesNoSizeLeavesIteratorsAndReferencesGood) {
  auto m = filled<map<int, int>>(scattered(300));
  int seen = 0;
  for (const auto& [key, value] : m) {
    ASSERT_TRUE(key == seen++ && m.contains(299 - key));
    m[key] = m.find(key)->second - 1;
    m.insert({key, 0});
    m.insert_or_assign(key, key);
    m.erase(300 + key);
    ASSERT_TRUE(&m.at(key) == &value && value == key);
  }
  EXPECT_EQ(seen, 300);
}

}  // namespace
}  // namespace todolist::tests
