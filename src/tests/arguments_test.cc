// Arguments that are not keys. First comes a table beside the standard containers: each member that
// takes a key, each kind of argument and each kind of comparator. Then what we add to the standard.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <memory_resource>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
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

// Enough for upper_bound alone.
struct one_way {
  using is_transparent = void;
  bool operator()(const std::string& a, const std::string& b) const { return a < b; }
  bool operator()(const char* a, const std::string& b) const { return a < b; }
  bool operator()(const std::string& a, const char* b) const = delete;
};

const label as_label{"b"};
const caseless as_caseless{{"B"}};

TEST(ArgumentTable, AComparatorThatIsNotTransparent) {
  GIVEN(std::string, std::less<std::string>, "a", "b", "c");
  CHECK_UPDATES(as_caseless);
  CHECK_LOOKUPS(as_caseless);
  CHECK_REMOVALS("b");
  CHECK_UPDATES(std::string_view("b"));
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

TEST(ArgumentTable, AComparatorThatGoesOneWay) {
  const auto maps = maps_of<std::string, one_way>({"a", "b", "c"});
  CHECK(maps, c["b"] + c.at("c"));
  CHECK(maps, c.erase("b"));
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

TEST(TransparentUpdate, SearchesStringsWithNoTemporary) {
  using std::pmr::string;
  std::pmr::monotonic_buffer_resource memory(std::pmr::new_delete_resource());
  map<string, int, std::less<>, std::pmr::polymorphic_allocator<std::pair<const string, int>>> m(
      &memory);
  const char* const literal = "a key too long for the string's own buffer";
  const std::string_view key = literal;

  auto* const usual = std::pmr::set_default_resource(std::pmr::null_memory_resource());
  m[literal] = 1;
  EXPECT_EQ(++m[key], 2);
  EXPECT_EQ(m.at(key) + std::as_const(m).at(literal), 4);
  EXPECT_THROW(m.at(key.substr(1)), std::out_of_range);
  EXPECT_FALSE(m.try_emplace(key, 3).second);
  EXPECT_EQ(m.try_emplace(m.end(), key.substr(1), 3)->second, 3);
  EXPECT_FALSE(m.insert_or_assign(key, 4).second);
  EXPECT_EQ(m.insert_or_assign(m.end(), key.substr(2), 5)->first, key.substr(2));
  EXPECT_EQ(std::pair(m.at(key), m.size()), std::pair(4, std::size_t{3}));
  std::pmr::set_default_resource(usual);
}

TEST(TransparentUpdate, RefusesANullCString) {
  map<std::string, int, std::less<>> m;
  const char* const null = nullptr;
  EXPECT_THROW(m[null], std::logic_error);
  EXPECT_THROW(m.emplace(null, 1), std::logic_error);
}

TEST(Emplace, LeavesItsArgumentsAloneIfTheyShowAKeyThatIsPresent) {
  auto mine = std::make_unique<int>(7);
  map<long, std::unique_ptr<int>> numbers;
  const long one = 1;
  numbers[one];
  // NOLINTBEGIN(bugprone-use-after-move)
  numbers.emplace(one, std::move(mine));
  numbers.emplace(1, std::move(mine));
  numbers.emplace_hint(numbers.end(), 1.5, std::move(mine));
  numbers.emplace(std::piecewise_construct, std::tuple(1), std::forward_as_tuple(std::move(mine)));
  numbers.emplace(std::pair<long, std::unique_ptr<int>&&>(1, std::move(mine)));
  numbers.insert(std::pair<const long&, std::unique_ptr<int>&&>(one, std::move(mine)));
  map<std::string, std::unique_ptr<int>> names;
  names["one"];
  names.emplace("one", std::move(mine));
  EXPECT_NE(mine, nullptr);

  std::string word(50, 'w');
  set<std::string> words{word};
  words.emplace(std::move(word));
  EXPECT_EQ(word.size(), 50U);
  // NOLINTEND(bugprone-use-after-move)
  EXPECT_EQ(numbers.size() + names.size() + words.size(), 3U);
}

// Takes what it is given, and counts that.
struct adopter {
  static inline int adopted = 0;

  adopter() = default;
  explicit adopter(int* owned) { adopted += *owned; }
  explicit adopter(int file, const std::string& /*name*/ = "") { adopted += file; }
};

TEST(Emplace, GivesWhatCannotOwnItselfToAnElementEvenIfTheKeyIsPresent) {
  int one = 1;
  map<std::string, adopter> names;
  const std::string key = "a";
  names[key];
  const std::pair<const char*, int*> row("a", &one);
  adopter::adopted = 0;
  names.emplace("a", &one);
  names.emplace(key, &one);
  names.emplace("a", 1);
  names.emplace_hint(names.end(), key, 1);
  names.emplace(std::piecewise_construct, std::tuple(key), std::tuple(1, key));
  names.emplace(row);
  names.insert(std::pair(key, &one));
  names.insert(&row, &row + 1);
  EXPECT_EQ(adopter::adopted, 8);

  // libstdc++ leaves these alone, so the caller may mean to free them.
  int* kept = &one;
  names.emplace(key, kept);
  names.try_emplace(key, &one);
  EXPECT_EQ(adopter::adopted, 8);
}

}  // namespace
}  // namespace todolist::tests
