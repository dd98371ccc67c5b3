// A table: each member that takes a key, each kind of argument and each kind of comparator. The
// standard container is the control. What compiles there must compile here, and give the same.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "src/tests/support/subject.h"
#include "src/tests/support/twins.h"

namespace todolist::tests {
namespace {

template <class Key, class Compare>
auto maps_of(const std::vector<Key>& keys) {
  twins<map<Key, int, Compare>, std::map<Key, int, Compare>> both;
  for (const Key& key : keys) both.ours[key] = both.control[key] = 1 + both.control.size();
  return both;
}

template <class Key, class Compare>
auto sets_of(const std::vector<Key>& keys) {
  twins<set<Key, Compare>, std::set<Key, Compare>> both;
  for (const Key& key : keys) both.ours.insert(*both.control.insert(key).first);
  return both;
}

#define CHECK_UPDATES(x)                          \
  CHECK(maps, c[x]);                              \
  CHECK(maps, c.at(x));                           \
  CHECK(maps, std::as_const(c).at(x));            \
  CHECK(maps, c.try_emplace(x, 9));               \
  CHECK(maps, c.try_emplace(c.end(), x, 9));      \
  CHECK(maps, c.insert_or_assign(x, 9));          \
  CHECK(maps, c.insert_or_assign(c.end(), x, 9)); \
  CHECK(sets, c.insert(x));                       \
  CHECK(sets, c.insert(c.end(), x))

// These are transparent in C++20 already.
#define CHECK_LOOKUPS(x)         \
  CHECK(sets, c.find(x));        \
  CHECK(sets, c.count(x));       \
  CHECK(sets, c.contains(x));    \
  CHECK(sets, c.lower_bound(x)); \
  CHECK(sets, c.upper_bound(x)); \
  CHECK(sets, c.equal_range(x))

// These are transparent since C++23.
#define CHECK_REMOVALS(x)  \
  CHECK(sets, c.erase(x)); \
  CHECK(sets, c.extract(x))

#define GIVEN(Key, Compare, ...)                          \
  const auto maps = maps_of<Key, Compare>({__VA_ARGS__}); \
  const auto sets = sets_of<Key, Compare>({__VA_ARGS__})

// It converts to a string, and has no order.
struct label {
  const char* text;
  operator std::string() const { return text; }
};

// Its own order ignores case, and its conversion does not.
struct caseless : label {
  friend bool operator<(const caseless& a, const std::string& b) { return (*a.text | 32) < b[0]; }
  friend bool operator<(const std::string& a, const caseless& b) { return a[0] < (*b.text | 32); }
};

// Its templates accept anything, and compile only for what has a name.
struct by_name {
  using is_transparent = void;
  bool operator()(const std::string& a, const std::string& b) const { return a < b; }
  bool operator()(const auto& a, const std::string& b) const { return a.name < b; }
  bool operator()(const std::string& a, const auto& b) const { return a < b.name; }
};

// It takes a C string for a prefix.
struct by_prefix {
  using is_transparent = void;
  bool operator()(const std::string& a, const std::string& b) const { return a < b; }
  bool operator()(const std::string& a, const char* b) const { return a[0] < b[0]; }
  bool operator()(const char* a, const std::string& b) const { return a[0] < b[0]; }
};

const label as_label{"b"};
const caseless as_caseless{{"B"}};

TEST(ArgumentTable, AComparatorThatIsNotTransparent) {
  GIVEN(std::string, std::less<std::string>, "a", "b", "c");
  CHECK_UPDATES(as_caseless);
  CHECK_LOOKUPS(as_caseless);
  CHECK_REMOVALS("b");
  CHECK_UPDATES(1.5);
}

TEST(ArgumentTable, TheStandardsTransparentComparator) {
  GIVEN(std::string, std::less<>, "a", "b", "c");
  CHECK_UPDATES("bb");
  CHECK_LOOKUPS("b");
  CHECK_REMOVALS("b");
  CHECK_UPDATES(as_label);
  CHECK_REMOVALS(as_label);
  CHECK_UPDATES(as_caseless);
  CHECK_LOOKUPS(as_caseless);
  CHECK_REMOVALS(as_caseless);
}

TEST(ArgumentTable, AComparatorWithTemplates) {
  GIVEN(std::string, by_name, "a", "b", "c");
  CHECK_UPDATES("b");
  CHECK_UPDATES(as_label);
}

TEST(ArgumentTable, AComparatorWithOverloads) {
  GIVEN(std::string, by_prefix, "a", "ba", "bc");
  CHECK_UPDATES("bb");
  CHECK_LOOKUPS("bb");
  CHECK_REMOVALS("bb");
  CHECK_REMOVALS(as_label);
}

TEST(ArgumentTable, NullPointers) {
  int target = 0;
  GIVEN(int*, std::less<>, nullptr, &target);
  CHECK_UPDATES(NULL);
  CHECK_REMOVALS(NULL);
  CHECK_UPDATES(0);
  CHECK_UPDATES(nullptr);
}

TEST(ArgumentTable, NumbersThatNarrow) {
  using reading = std::optional<float>;
  GIVEN(reading, std::greater<>, 0.1F, 0.2F);
  CHECK_UPDATES(0.1);
  CHECK_LOOKUPS(0.1);
  CHECK_REMOVALS(0.1);
}

TEST(ArgumentTable, BitFields) {
  struct {
    unsigned low : 3;
  } flags{2};
  GIVEN(long, std::less<>, 1, 2, 3);
  CHECK_UPDATES(flags.low);
  CHECK_REMOVALS(flags.low);
  double fraction = 2.5;
  CHECK_UPDATES(fraction);
}

}  // namespace
}  // namespace todolist::tests
