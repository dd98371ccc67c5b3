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

struct cell {
  int row;
  int column;
  auto operator<=>(const cell&) const = default;
};

// Orders cells, and takes a bare row as equivalent to every cell in it.
struct by_row {
  using is_transparent = void;
  bool operator()(const cell& a, const cell& b) const { return a < b; }
  bool operator()(const cell& a, int row) const { return a.row < row; }
  bool operator()(int row, const cell& b) const { return row < b.row; }
};

template <class Set>
void expect_row(Set& s, int row, std::ptrdiff_t first, std::ptrdiff_t last) {
  const auto range = std::pair(std::next(s.begin(), first), std::next(s.begin(), last));
  EXPECT_TRUE(s.lower_bound(row) == range.first);
  EXPECT_TRUE(s.upper_bound(row) == range.second);
  EXPECT_TRUE(s.equal_range(row) == range);
  EXPECT_EQ(s.count(row), static_cast<std::size_t>(last - first));
  EXPECT_EQ(s.contains(row), first != last);
  const auto found = s.find(row);
  EXPECT_TRUE(first == last ? found == s.end() : found->row == row);
}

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

TEST(Transparent, AProbeMayMatchSeveralKeys) {
  for (const int matches : {2, 1000}) {
    set<cell, by_row> s{{-1, 1}, {2, 1}};
    for (const int column : scattered(matches)) s.insert({1, column + 1});
    expect_row(s, 1, 1, 1 + matches);
    expect_row(std::as_const(s), 1, 1, 1 + matches);
    expect_row(s, 0, 1, 1);
    expect_row(std::as_const(s), 3, 2 + matches, 2 + matches);

    EXPECT_TRUE(s.extract(0).empty());
    EXPECT_TRUE(s.insert(s.extract(1)).position->row == 1);
    EXPECT_EQ(s.erase(0), 0U);
    EXPECT_EQ(s.erase(1), static_cast<std::size_t>(matches));
    EXPECT_TRUE(s == (set<cell, by_row>{{-1, 1}, {2, 1}}));
  }
}

struct counted_probe {
  static inline int comparisons = 0;
  int value;

  friend bool operator<(int key, counted_probe x) { return ++comparisons, key < x.value; }
  [[maybe_unused]] friend bool operator<(counted_probe x, int key) {
    return ++comparisons, x.value < key;
  }
};

// A few numbers may be scanned one by one, but not for a probe that can count the questions.
TEST(Transparent, AProbeAmongAFewNumbersKeepsTheBound) {
  if (is_working) GTEST_SKIP() << "it scans L_0";
  PUBLIC_SET<int, std::less<>> s;
  for (int n = 1; n <= 20; ++n) {
    s.insert(n);
    for (int x = 1; x <= n + 1; ++x) {
      counted_probe::comparisons = 0;
      ASSERT_EQ(std::distance(s.begin(), s.lower_bound(counted_probe{x})), x - 1);
      ASSERT_LE(counted_probe::comparisons, s.height() + 1) << x << " among " << n;
    }
  }
}

// The least epsilon lets a working-todolist's L_0 grow longest, and the greatest makes most lists.
TEST(Transparent, WorksOnTheLongestSearches) {
  for (const double eps : {epsilon::least, epsilon::greatest}) {
    set<cell, by_row> s{epsilon{eps}};
    for (int column = 1000; column > 0; --column) s.insert({1, column});
    expect_row(s, 1, 0, 1000);
    expect_row(s, 2, 1000, 1000);
  }
}

// Two that overlap are equivalent.
struct interval {
  static inline int comparisons = 0;
  int from;
  int to;

  bool operator<(const interval& other) const { return ++comparisons, to <= other.from; }
  explicit operator int() const { return from; }
};

TEST(WideKey, MatchesEveryElementThatItOverlaps) {
  for (const int size : {2, 4, 150}) {
    set<interval> all;
    for (const int i : scattered(size)) all.insert({10 * i, 10 * i + 5});
    for (int first = 0; first < size; first += 1 + first / 8) {
      for (const int wanted : {0, 1, 2, 3, 40}) {
        const int matches = std::min(wanted, size - first);
        const interval wide{10 * first - 3, 10 * (first + matches) - 2};
        auto s = all;
        const auto [low, high] = s.equal_range(wide);
        ASSERT_EQ(std::distance(s.begin(), low), first);
        ASSERT_EQ(std::distance(low, high), matches);
        ASSERT_TRUE(s.lower_bound(wide) == low && s.upper_bound(wide) == high);
        ASSERT_EQ(s.count(wide), static_cast<std::size_t>(matches));
        ASSERT_EQ(s.erase(wide), static_cast<std::size_t>(matches));
        ints left = span_of(0, 10 * size, 10);
        left.erase(left.begin() + first, left.begin() + first + matches);
        ASSERT_EQ(keys(s), left);
      }
    }
  }
}

TEST(WideKey, MayLieInAnElementThatItErases) {
  map<interval, std::vector<interval>> m;
  for (int i = 0; i < 9; ++i) m[{10 * i, 10 * i + 5}] = {{10, 45}};
  EXPECT_EQ(m.erase(m.at({10, 11})[0]), 4U);
  EXPECT_EQ(keys(m), (ints{0, 50, 60, 70, 80}));
}

TEST(WideKey, CostsANarrowOneASingleComparison) {
  if (is_working) GTEST_SKIP() << "the random tests hold it to its own bounds";
  set<interval> s;
  for (const int i : scattered(300)) s.insert({2 * i, 2 * i + 1});
  const auto cost_of = [](const std::function<void()>& call) {
    interval::comparisons = 0;
    call();
    return interval::comparisons;
  };
  for (const int i : scattered(600)) {
    const interval x{i, i + 1};
    const int most = cost_of([&] { s.find(x); }) + (i % 2 == 0 ? 1 : 0);
    ASSERT_LE(cost_of([&] { s.upper_bound(x); }), s.height() + 1);
    ASSERT_LE(cost_of([&] { s.equal_range(x); }), most);
    ASSERT_LE(cost_of([&] { s.count(x); }), most);
    ASSERT_LE(cost_of([&] { s.erase(x); }), most);
  }
}

// The random tests count with a comparator that has state, and this one is searched another way.
TEST(Comparator, WithNoStateKeepsTheBoundsAtEverySize) {
  if (is_working) GTEST_SKIP() << "it searches the same way under both";
  set<interval> s{epsilon{epsilon::least}};
  for (const int added : scattered(80)) {
    s.insert({2 * added, 2 * added + 1});
    for (int i = -1; i < 160; ++i) {
      interval::comparisons = 0;
      s.lower_bound({i, i + 1});
      ASSERT_LE(std::exchange(interval::comparisons, 0), s.height() + 1);
      s.find({i, i + 1});
      ASSERT_LE(interval::comparisons, s.height() + 2);
    }
  }
}

TEST(Transparent, AProbeIsNotNarrowedToTheKeyType) {
  set<int, std::less<>> s{1, 2, 3};
  EXPECT_EQ(*s.lower_bound(1.5), 2);
  EXPECT_FALSE(s.contains(1.5));
  EXPECT_TRUE(s.find(2 + (1LL << 32)) == s.end());
  EXPECT_EQ(*s.erase(s.find(2L)), 3);
}

// proptests/shapes plays every engine under this comparator.
TEST(ThreeWay, IsWhatValueCompAnswers) {
  EXPECT_TRUE(std::is_lt(map<int, int, std::compare_three_way>().value_comp()({1, 0}, {2, 0})));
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
    const std::size_t size = s.size();
    ASSERT_LE(s.count(0L), size);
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
