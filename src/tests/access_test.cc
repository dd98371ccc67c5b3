// Which members of a working container are accesses. An access puts its key in L_0.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>

#include "src/tests/support/contents.h"
#include "todolist/packed_working_map.h"

namespace todolist::tests {
namespace {

using working_map = packed_working_map<int, int>;

// Inserted first, and so the least recently used.
constexpr int cold = 0;

template <class Map = working_map>
Map with_a_cold_key() {
  return filled<Map>(span_of(0, 400, 2));
}

template <class Map>
bool on_top(const Map& m, int key) {
  const ints top = keys(m.level(0));
  return std::find(top.begin(), top.end(), key) != top.end();
}

template <class Map = working_map, class Use>
bool is_an_access(Use use) {
  auto m = with_a_cold_key<Map>();
  EXPECT_FALSE(on_top(m, cold));
  use(m);
  return on_top(m, cold);
}

template <class Use>
bool changes_no_list(Use use) {
  auto m = with_a_cold_key();
  const auto before = lists(m);
  use(m);
  return lists(m) == before;
}

TEST(Access, IsALookupThatHits) {
  EXPECT_TRUE(is_an_access([](auto& m) { return m.find(cold); }));
  EXPECT_TRUE(is_an_access([](auto& m) { return m.contains(cold); }));
  EXPECT_TRUE(is_an_access([](auto& m) { return m.at(cold); }));
  EXPECT_TRUE(is_an_access([](auto& m) { return m[cold]; }));
}

TEST(Access, IsATransparentOrThreeWayLookupThatHits) {
  using three_way_map = packed_working_map<int, int, std::compare_three_way>;
  EXPECT_TRUE(is_an_access<three_way_map>([](auto& m) { return m.find(long{cold}); }));
  EXPECT_TRUE(is_an_access<three_way_map>([](auto& m) { return m.contains(long{cold}); }));
}

TEST(Access, IsAnInsertOfAKeyThatIsPresent) {
  EXPECT_TRUE(is_an_access([](auto& m) { m.insert({cold, 1}); }));
  EXPECT_TRUE(is_an_access([](auto& m) { m.emplace(cold, 1); }));
  EXPECT_TRUE(is_an_access([](auto& m) { m.try_emplace(cold, 1); }));
  EXPECT_TRUE(is_an_access([](auto& m) { m.insert_or_assign(cold, 1); }));
}

TEST(Access, IsNotAConstLookup) {
  EXPECT_TRUE(changes_no_list([](const auto& m) { return m.find(cold); }));
  EXPECT_TRUE(changes_no_list([](const auto& m) { return m.contains(cold); }));
  EXPECT_TRUE(changes_no_list([](const auto& m) { return m.at(cold); }));
}

TEST(Access, IsNotAMissABoundACountOrIteration) {
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.find(1); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.erase(1); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.lower_bound(cold); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.upper_bound(cold); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.equal_range(cold); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return m.count(cold); }));
  EXPECT_TRUE(changes_no_list([](auto& m) { return ++m.begin()->second; }));
}

TEST(Access, MayHappenWhileIterating) {
  auto m = with_a_cold_key();
  ints seen;
  for (const auto& [key, value] : m) {
    ASSERT_TRUE(m.contains(398 - key));
    ASSERT_EQ(&m.at(key), &value);
    seen.push_back(key);
  }
  EXPECT_EQ(seen, span_of(0, 400, 2));
}

}  // namespace
}  // namespace todolist::tests
