// Comparators of every shape: transparent, three-way, unassignable and wrong.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstddef>
#include <functional>
#include <iterator>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

template <class Key>
void expect_no_question_twice(Key (*key_for)(int)) {
  std::vector<std::pair<Key, Key>> asked;
  using order = std::function<bool(const Key&, const Key&)>;
  const order less = [&](const Key& a, const Key& b) {
    asked.emplace_back(a, b);
    return a < b;
  };
  set<Key, order> s(less);
  for (const int key : scattered(300)) s.insert(key_for(2 * key));
  for (int key = -1; key < 600; ++key) {
    asked.clear();
    ASSERT_EQ(s.contains(key_for(key)), key % 2 == 0);
    std::sort(asked.begin(), asked.end());
    // A key that is present is compared with itself, once each way round.
    const auto with_itself = std::pair(key_for(key), key_for(key));
    ASSERT_LE(std::erase(asked, with_itself), 2U) << key;
    ASSERT_TRUE(std::adjacent_find(asked.begin(), asked.end()) == asked.end()) << key;
  }
}

// A checked build looks up a key that may be copied in another way than one that may not.
TEST(Comparator, IsNeverAskedTheSameThingTwiceInALookup) {
  expect_no_question_twice<int>([](int key) { return key; });
  expect_no_question_twice<std::string>([](int key) { return std::to_string(1000 + key); });
}

// Two that overlap are equivalent, and an empty one lies between its neighbours. It can be a key,
// or a probe among numbers.
struct interval {
  int from;
  int to = from + 1;

  bool operator<(const interval& other) const { return ++comparisons, to <= other.from; }
  bool operator<(int key) const { return *this < interval{key}; }
  friend bool operator<(int key, const interval& x) { return interval{key} < x; }
  explicit operator int() const { return from; }
};
static_assert(internal::small_key<interval>);

// The keys are 0, 1, 2 and so on.
template <class Set>
void expect_matches(Set& s, const interval& wide) {
  const auto first = std::next(s.begin(), wide.from);
  const auto last = std::next(s.begin(), wide.to);
  ASSERT_TRUE(s.lower_bound(wide) == first && s.upper_bound(wide) == last);
  ASSERT_TRUE(s.equal_range(wide) == std::pair(first, last));
  ASSERT_EQ(static_cast<int>(s.count(wide)), wide.to - wide.from);
  ASSERT_EQ(s.contains(wide), first != last);
  const auto found = s.find(wide);
  ASSERT_TRUE(first == last ? found == s.end() : !(*found < wide) && !(wide < *found));
}

template <class Set>
void expect_every_overlap(int size, epsilon eps = {}) {
  const auto all = filled<Set>(scattered(size), eps);
  for (int first = 0; first <= size; first += 1 + first / 8) {
    for (const int wanted : {0, 1, 2, 3, 40, size}) {
      const interval wide{first, std::min(first + wanted, size)};
      SCOPED_TRACE(testing::PrintToString(ints{size, wide.from, wide.to}));
      Set s = all;
      expect_matches(all, wide);
      expect_matches(s, wide);
      ASSERT_EQ(s.insert(s.extract(wide)).inserted, wide.to > first);
      ASSERT_EQ(static_cast<int>(s.erase(wide)), wide.to - first);
      ints left = span_of(0, size);
      left.erase(left.begin() + first, left.begin() + wide.to);
      ASSERT_EQ(keys(s), left);
    }
  }
}

TEST(WideKey, MatchesEveryElementThatItOverlapsAndSoDoesAProbe) {
  for (const int size : {2, 4, 150}) {
    expect_every_overlap<set<interval>>(size);
    expect_every_overlap<set<int, std::less<>>>(size);
  }
  // The least epsilon lets a working-todolist's L_0 grow longest, and the greatest makes most
  // lists.
  expect_every_overlap<set<int, std::less<>>>(1000, epsilon(epsilon::least));
  expect_every_overlap<set<int, std::less<>>>(1000, epsilon(epsilon::greatest));
}

TEST(WideKey, MayLieInAnElementThatItErases) {
  map<interval, std::vector<interval>> m;
  for (int i = 0; i < 9; ++i) m[{10 * i, 10 * i + 5}] = {{10, 45}};
  EXPECT_EQ(m.erase(m.at({10, 11})[0]), 4U);
  EXPECT_EQ(keys(m), (ints{0, 50, 60, 70, 80}));
}

TEST(WideKey, CostsANarrowOneASingleComparison) {
  auto s = filled<set<interval>>(span_of(0, 600, 2));
  const auto cost_of_search = [&](int i) { return comparisons_in([&] { s.lower_bound({i}); }); };
  int longest = 0;
  for (int i = -1; i < 600; ++i) longest = std::max(longest, cost_of_search(i));
  for (int i = -1; i < 600; ++i) {
    ASSERT_LE(comparisons_in([&] { s.upper_bound({i}); }), longest);
    ASSERT_LE(comparisons_in([&] { s.equal_range({i}); }), cost_of_search(i) + 2);
  }
  if (is_working) return;  // The random tests hold it to its own bounds.
  for (const int i : scattered(600)) {
    const int most = comparisons_in([&] { s.find({i}); }) + (i % 2 == 0 ? 1 : 0);
    ASSERT_LE(comparisons_in([&] { s.equal_range({i}); }), most);
    ASSERT_LE(comparisons_in([&] { s.count({i}); }), most);
    ASSERT_LE(comparisons_in([&] { s.erase(interval{i}); }), most);
  }
}

template <class Set>
void expect_the_bounds_at_every_size(Set s) {
  for (const int added : scattered(80)) {
    s.emplace(2 * added);
    for (int i = -1; i < 160; ++i) {
      ASSERT_LE(comparisons_in([&] { s.lower_bound(interval{i}); }), s.height() + 1);
      ASSERT_LE(comparisons_in([&] { s.upper_bound(interval{i}); }), s.height() + 1);
      ASSERT_LE(comparisons_in([&] { s.find(interval{i}); }), s.height() + 2);
    }
  }
}

// The random tests count with a comparator that has state, and these are searched in other ways. A
// few numbers may be scanned one by one, but not for a probe that can count the questions.
TEST(Comparator, WithNoStateKeepsTheBounds) {
  if (is_working) GTEST_SKIP() << "it scans L_0, and searches the same way under all";
  expect_the_bounds_at_every_size(set<interval>(epsilon(epsilon::least)));
  expect_the_bounds_at_every_size(PUBLIC_SET<int, std::less<>>());
}

TEST(Transparent, AProbeIsNotNarrowedToTheKeyType) {
  set<int, std::less<>> s{1, 2, 3};
  EXPECT_EQ(*s.lower_bound(1.5), 2);
  EXPECT_FALSE(s.contains(1.5));
  EXPECT_TRUE(s.find(2 + (1LL << 32)) == s.end());
  EXPECT_EQ(*s.erase(s.find(2L)), 3);
}

TEST(Comparator, NeedNotBeAssignableAndDecidesWhatIsEquivalent) {
  const auto compare = [modulus = 10](int a, int b) { return a % modulus < b % modulus; };
  set<int, decltype(compare)> source({19, 21, 35, 11}, compare);
  auto s = std::move(source);
  EXPECT_EQ(keys(s), (ints{21, 35, 19}));
  EXPECT_EQ(*s.find(5), 35);
}

using any_order = std::function<bool(int, int)>;

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Comparator, SurvivesInAContainerThatWasMovedFrom) {
  set<int, any_order> source({1, 2}, std::greater<>());
  set<int, any_order> target(std::move(source));
  source.insert({3, 4});
  EXPECT_EQ(keys(source), (ints{4, 3}));
  target = std::move(source);
  source.insert({5, 6});
  EXPECT_EQ(keys(source), (ints{6, 5}));
  EXPECT_EQ(keys(target), (ints{4, 3}));
}
// NOLINTEND(bugprone-use-after-move)

// Any answers will do, so long as every call returns and the container stays whole.
template <class Set, class NextKey>
void expect_to_stay_whole(Set s, NextKey next_key) {
  std::size_t size = s.size();
  for (int step = 0; step < 600; ++step) {
    if constexpr (requires { s.insert(next_key()).second; }) {
      size += s.insert(next_key()).second ? 1U : 0U;
    } else {
      s.insert(s.insert(next_key()), next_key());
      size += 2;
    }
    if (step % 3 == 0) size -= s.erase(next_key());
    if (step % 7 == 0) size -= s.extract(next_key()).empty() ? 0U : 1U;
    const auto position = step % 2 == 0 ? s.find(next_key()) : s.upper_bound(next_key());
    if (step % 5 == 0 && position != s.end()) {
      s.erase(position);
      --size;
    }
    ASSERT_LE(s.count(next_key()), size);
    ASSERT_EQ(s.size(), size);
  }
  ASSERT_EQ(static_cast<std::size_t>(std::distance(s.rbegin(), s.rend())), size);
  Set copy(s);
  copy.merge(s);
  s.merge(s);
  ASSERT_EQ(copy.size() + s.size(), 2 * size);
  while (!copy.empty()) copy.erase(copy.begin());
}

TEST(WrongComparator, NeverCorruptsTheContainer) {
  std::minstd_rand random(1);
  const auto next_key = [&] { return static_cast<int>(random() % 500); };
  for (const any_order& wrong : {
           any_order([](int, int) { return true; }),
           any_order([](int, int) { return false; }),
           any_order(std::less_equal<>()),
           any_order(std::not_equal_to<>()),
           any_order([](int a, int b) { return (a + 1) % 3 == b % 3; }),
           any_order([&](int, int) { return random() % 2 == 0; }),
           any_order([&](int a, int b) { return (a < b) != (random() % 20 == 0); }),
       }) {
    expect_to_stay_whole(set<int, any_order>(wrong), next_key);
    expect_to_stay_whole(set<int, any_order>(epsilon{0.02}, wrong), next_key);
#ifdef PUBLIC_MULTISET
    expect_to_stay_whole(multiset<int, any_order>(wrong), next_key);
#endif
  }
}

struct coin_toss {
  using is_transparent = void;
  std::minstd_rand* random;
  std::strong_ordering operator()(long /*a*/, long /*b*/) const { return (*random)() % 15 <=> 7U; }
};

TEST(WrongComparator, NeverCorruptsATransparentOrThreeWaySearch) {
  std::minstd_rand random(1);
  set<int, coin_toss> s(coin_toss{&random});
  expect_to_stay_whole(s, [] { return 0; });
  for (int round = 0; round < 200; ++round) {
    for (int i = 0; i < 20; ++i) s.insert(i);
    ASSERT_LE(s.count(0L), s.size());
    const auto [first, last] = s.equal_range(0L);
    ASSERT_LE(std::distance(s.begin(), first), std::distance(s.begin(), last));
    const std::size_t size = s.size();
    const std::size_t erased = s.erase(0L);
    ASSERT_EQ(s.size(), size - erased);
  }
}

TEST(WrongComparator, NanNeverCorruptsTheContainer) {
  std::minstd_rand random(1);
  const auto next_key = [&] {
    const auto draw = static_cast<double>(random() % 500);
    return draw < 50 ? std::nan("") : draw;
  };
  expect_to_stay_whole(set<double>(), next_key);
  expect_to_stay_whole(set<double>{std::nan("")}, next_key);
#ifdef PUBLIC_MULTISET
  expect_to_stay_whole(multiset<double>(), next_key);
#endif
}

}  // namespace
}  // namespace todolist::tests
