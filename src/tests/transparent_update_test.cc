// C++26's at, operator[] and inserts, which take something that is not a key.
#include <gtest/gtest.h>

#include <functional>
#include <memory>
#include <memory_resource>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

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

// Enough for upper_bound alone.
struct one_way {
  using is_transparent = void;
  bool operator()(const std::string& a, const std::string& b) const { return a < b; }
  bool operator()(const char* a, const std::string& b) const { return a < b; }
  bool operator()(const std::string& a, const char* b) const = delete;
};

TEST(TransparentUpdate, StillConvertsWhatCanBeComparedOnlyOneWay) {
  map<std::string, int, one_way> m;
  const char* const key = "key";
  m[key] = 7;
  EXPECT_EQ(m.at(key), 7);
  EXPECT_EQ(m.erase(key), 1U);
}

template <class Map>
concept takes_a_view = requires(Map m, std::string_view key) { m[key]; } ||
                       requires(Map m, std::string_view key) { m.at(key); } ||
                       requires(Map m, std::string_view key) { m.try_emplace(key); } ||
                       requires(Map m, std::string_view key) { m.insert_or_assign(key, 1); };
static_assert(!takes_a_view<map<std::string, int>>);

}  // namespace
}  // namespace todolist::tests
