// Strings whose order lies far from their start, or in bytes that are easy to mistake.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"
#include "src/tests/support/twins.h"

namespace todolist::tests {
namespace {

// Keys that part at several depths, with `filler` bytes in common before each. The tails agree, so
// that many keys look alike from their ends.
std::vector<std::string> branching_keys(std::size_t filler) {
  const std::string common(filler, '/');
  const std::string turns[] = {"", std::string(1, '\0'), "a", "b", "\xff"};
  std::vector<std::string> all;
  for (const int i : scattered(250)) {
    all.push_back(common + turns[i % 5] + turns[i / 5 % 5] + common + turns[i / 25 % 5] +
                  std::string(i < 125 ? 0 : 60, 'z'));
  }
  return all;
}

// Around the lengths of a symbol and of a few words, and the deepest offset in a head.
TEST(Text, PartsAtAnyDepth) {
  for (const std::size_t filler :
       {0, 1, 2, 3, 4, 7, 15, 26, 28, 29, 30, 31, 2556, 5113, 5115, 5120}) {
    SCOPED_TRACE(filler);
    expect_std_sets_answers<std::string, std::less<>>(branching_keys(filler));
    expect_std_sets_answers<std::string_view, std::greater<>>(branching_keys(filler));
  }
}

// Sorted input is put in place with no search, so its neighbours are compared from their start.
TEST(Text, SortedKeysMayDifferInAnyOneByte) {
  for (std::size_t length = 1; length <= 24; ++length) {
    for (std::size_t at = 0; at < length; ++at) {
      const std::string same(length, 'a');
      std::string other = same;
      other[at] = 'b';
      const set<std::string> s{same, other};
      EXPECT_EQ(s.lower_bound(same + 'a'), std::next(s.begin())) << other;
      EXPECT_EQ(s.lower_bound(other), std::next(s.begin())) << other;
      EXPECT_EQ(s.lower_bound(other + 'a'), s.end()) << other;
    }
  }
}

TEST(Text, IsFoundByALiteral) {
  const set<std::string, std::less<>> s{"", "a", std::string("a\0b", 3), "ab"};
  EXPECT_EQ(*s.find("a\0b"), "a");
  EXPECT_EQ(*s.lower_bound("aa"), "ab");
  EXPECT_TRUE(s.contains("") && !s.contains("b"));
}

// As with std::set, erasing by iterator reads no key. ASan would report it.
TEST(Text, ViewsMayBeErasedAfterTheirTextIsGone) {
  set<std::string_view> s;
  for (const std::vector<std::string> all = branching_keys(20); const std::string& key : all) {
    s.insert(key);
  }
  s.erase(std::next(s.begin(), 40), std::next(s.begin(), 90));
  while (s.size() > 1) s.erase(std::next(s.begin(), static_cast<int>(s.size() / 2)));
  EXPECT_EQ(std::distance(s.begin(), s.end()), 1);
}

}  // namespace
}  // namespace todolist::tests
