// What programs get away with on libstdc++, in a build that is not checked.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {

using by_second = std::pair<short, int>;
using by_sum = std::tuple<short, short>;

struct vouched {
  mutable int visits;
  int rank;
};

}  // namespace todolist::tests

// NOLINTBEGIN(cert-dcl58-cpp): these are the habits.
template <>
struct std::less<todolist::tests::by_second> {
  bool operator()(const auto& a, const auto& b) const { return a.second < b.second; }
};

template <>
struct std::greater<std::string_view> {
  using first_argument_type = std::string_view;
  constexpr bool operator()(std::string_view a, std::string_view b) const {
    return a.size() > b.size();
  }
};

namespace std {
inline bool operator<(const todolist::tests::by_sum& a, const todolist::tests::by_sum& b) {
  return get<0>(a) + get<1>(a) < get<0>(b) + get<1>(b);
}
}  // namespace std
// NOLINTEND(cert-dcl58-cpp)

template <>
inline constexpr bool todolist::never_edited_in_place<todolist::tests::vouched> = true;

namespace todolist::tests {
namespace {

constexpr int sizes[] = {1, 3, 40, 300};

TEST(Habits, AValueInitializedIteratorIsNoContainersEnd) {
  using iterator = map<int, int>::iterator;
  EXPECT_TRUE(iterator() == iterator());
  map<int, int> m;
  EXPECT_TRUE(m.end() != iterator());
  for (const int size : sizes) {
    m = filled<map<int, int>>(scattered(size));
    auto other = m;
    EXPECT_TRUE(m.end() != iterator() && m.begin() != iterator());
    EXPECT_TRUE(m.end() != other.end() && m.begin() != other.begin());
  }
}

TEST(Habits, AStepBeyondEitherEndIsHarmlessIfItIsNotRead) {
  for (const int size : sizes) {
    const auto s = filled<set<int>>(scattered(size));
    ints seen;
    for (auto at = std::prev(s.end()); at != std::prev(s.begin()); --at) seen.push_back(*at);
    EXPECT_EQ(seen, span_of(size - 1, -1, -1));
    auto beyond = s.end();
    EXPECT_TRUE(beyond++ == s.end());
  }
}

// The sanitizers rightly report this of std::map too.
#ifndef TODOLIST_ADDRESS_SANITIZER
TEST(Habits, AContainerMayLieAtAnyAddress) {
  using ints_set = set<int>;
  alignas(ints_set) unsigned char record[sizeof(ints_set) + 8];
  for (std::size_t offset = 0; offset < 8; ++offset) {
    auto& s = *::new (record + offset) ints_set;
    for (int key = 0; key < 12; ++key) {
      s.insert(key);
      ints_set(std::move(s)).swap(s);  // NOLINT(bugprone-use-after-move)
      ASSERT_EQ(keys(s), span_of(0, key + 1));
      ASSERT_EQ(*std::prev(std::next(s.find(key))), key);
    }
    std::destroy_at(&s);
  }
}
#endif

template <class Key, class Compare>
void expect_the_standards_order(const std::vector<Key>& input) {
  EXPECT_TRUE(std::ranges::equal(set<Key, Compare>(input.begin(), input.end()),
                                 std::set<Key, Compare>(input.begin(), input.end())));
}

TEST(Habits, AProgramsOwnOrderForAStandardTypeIsObeyed) {
  expect_the_standards_order<by_second, std::less<by_second>>({{1, 2}, {2, 1}, {3, 1}});
  expect_the_standards_order<by_sum, std::less<>>({{1, 9}, {2, 1}, {3, 0}});
  expect_the_standards_order<std::string_view, std::greater<std::string_view>>({"b", "aa", "c"});
}

// Trying the comparator must not cost the standard's own orders their speed.
template <class... Keys>
constexpr bool are_known =
    ((internal::known_order<std::less<Keys>, Keys> && internal::known_order<std::greater<>, Keys> &&
      internal::known_order<std::compare_three_way, Keys>) &&
     ...);
static_assert(
    are_known<char, unsigned long, float, std::string, std::pmr::string, std::string_view>);
static_assert(
    are_known<std::pair<double, bool>, std::tuple<int, int, int>, std::array<short, 8>,
              std::pair<std::array<char, 2>, std::tuple<long, float>>, std::pair<const int, int>>);

template <class Key>
void expect_all_matches(const std::vector<Key>& input, const Key& x) {
  set<Key> ours(input.begin(), input.end());
  std::set<Key> control(input.begin(), input.end());
  const auto answers = [&](auto& s) {
    const auto place = [&](auto at) { return std::distance(s.begin(), at); };
    const auto [first, last] = s.equal_range(x);
    return std::tuple{place(first),
                      place(last),
                      place(s.lower_bound(x)),
                      place(s.upper_bound(x)),
                      place(s.find(x)),
                      s.count(x),
                      s.erase(x)};
  };
  EXPECT_EQ(answers(ours), answers(control));
  EXPECT_TRUE(std::ranges::equal(ours, control));
}

TEST(Habits, ANanMatchesEveryNumber) {
  for (const int size : sizes) {
    std::vector<double> numbers;
    std::vector<std::pair<int, double>> pairs;
    for (const int i : scattered(size)) {
      numbers.push_back(i);
      pairs.emplace_back(i % 3, i);
    }
    expect_all_matches<double>(numbers, NAN);
    expect_all_matches(pairs, {1, NAN});
  }
}

// What is copied into the blocks, and so searched faster.
template <class Key>
constexpr bool is_copied = internal::small_key<Key>;
struct own_clock {
  using duration = std::chrono::seconds;
};
struct with_mutable {
  mutable int rank;
};
class with_private {
  [[maybe_unused]] mutable int rank_ = 0;
};
struct with_public {
  int rank;
  const char* name = nullptr;
};
static_assert(is_copied<with_public> && is_copied<vouched> && is_copied<std::bitset<9>>);
static_assert(is_copied<std::chrono::year_month_day> && is_copied<std::optional<int>>);
static_assert(is_copied<std::pair<std::chrono::time_point<own_clock>, int>>);
static_assert(!is_copied<with_mutable> && !is_copied<with_private>);
static_assert(!is_copied<std::pair<int, with_mutable>> && !is_copied<std::optional<with_mutable>>);

#ifdef TEST_STABLE
// Its blocks hold no copy of a program's own class, however plain.
TEST(Habits, AClassKeyMayBeEditedInOrder) {
  using by_rank = decltype([](const auto& a, const auto& b) { return a.rank < b.rank; });
  auto s = filled<set<with_public, by_rank>>(span_of(0, 3000, 10));
  for (const with_public& key : s) const_cast<with_public&>(key).rank += 15;
  for (const int rank : span_of(15, 3015, 10)) ASSERT_TRUE(s.contains({rank}));
}
#endif

// It serves one object at a time, and says so.
template <class T>
struct node_pool : std::allocator<T> {
  using std::allocator<T>::allocator;

  T* allocate(std::size_t n) {
    EXPECT_TRUE(n == 1 && sizeof(T) >= sizeof(void*));
    return std::allocator<T>::allocate(n);
  }
  std::size_t max_size() const { return 1; }
};

TEST(Habits, AnAllocatorIsAskedForOneObjectAtATime) {
  using pooled = set<int, std::less<int>, node_pool<int>>;
  auto s = filled<pooled>(scattered(3000));
  const pooled sorted(sorted_unique, s.begin(), s.end());
  s = sorted;
  EXPECT_EQ(erase_if(s, [](int key) { return key > 2; }), 2997U);
  EXPECT_EQ(keys(s), span_of(0, 3));
}

// Each copy starts a pool of its own, which ends with it.
template <class T>
struct private_pool : std::allocator<T> {
  using is_always_equal = std::false_type;
  std::unique_ptr<char> pool = std::make_unique<char>();

  private_pool() = default;
  private_pool(const private_pool& /*other*/) : private_pool() {}
  template <class U>
  private_pool(const private_pool<U>& /*other*/) {}
  bool operator==(const private_pool& other) const { return pool == other.pool; }
};

TEST(HabitsDeathTest, StopsAtWhatCannotBeDone) {
  EXPECT_DEATH((set<int, std::less<int>, private_pool<int>>{1}), "a copy of the allocator");
  set<int> s{1};
  EXPECT_DEATH(s.erase(s.end()), "the end iterator");
}

TEST(SortedUnique, RefusesInputThatIsNot) {
  for (const int size : {2, 5, 300}) {
    for (const int flaw : {1, size / 2, size - 1}) {
      for (const int by : {1, 2}) {
        std::vector<tracked> input;
        for (int i = 0; i < size; ++i) input.emplace_back(i == flaw ? i - by : i);
        EXPECT_THROW(set<tracked>(sorted_unique, input.begin(), input.end()),
                     std::invalid_argument);
        EXPECT_EQ(tracked::alive, size);
      }
    }
  }
  EXPECT_THROW(set<std::string>(sorted_unique, {"file9", "file10"}), std::invalid_argument);
}

}  // namespace
}  // namespace todolist::tests
