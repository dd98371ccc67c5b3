// Code that uses its own container, in the ways that the scripts of harness/ do not.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <memory_resource>
#include <ranges>
#include <utility>

#include "harness/faults/faults.h"
#include "harness/faults/heap.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/stops.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using action = std::function<void()>;

using actors = map<int, last_act>;
const actors one_and_two{{1, nullptr}, {2, nullptr}};

// Every way to be rid of all the elements, and the keys that it leaves.
const std::pair<void (*)(std::unique_ptr<actors>&), ints> ways_to_empty[] = {
    {[](std::unique_ptr<actors>& m) { m->clear(); }, {}},
    {[](std::unique_ptr<actors>& m) { *m = {{1, nullptr}, {2, nullptr}}; }, {1, 2}},
    {[](std::unique_ptr<actors>& m) { *m = actors(one_and_two); }, {1, 2}},
    {[](std::unique_ptr<actors>& m) { *m = one_and_two; }, {1, 2}},
    {[](std::unique_ptr<actors>& m) { m = std::make_unique<actors>(); }, {}},
};

TEST(Leaving, ADestructorSeesTheSameWhateverEmptiesItsContainer) {
  for (const int size : {3, 100}) {
    for (const auto& [empty, left] : ways_to_empty) {
      auto owner = std::make_unique<actors>();
      actors& m = *owner;
      ints seen{-1};
      int deaths = 0;
      m[0] = ending_with([&] {
        seen = keys(m);
        m.erase(1);
        m[-5] = ending_with([&] { ++deaths; });
      });
      for (int key = 1; key < size; ++key) m[key] = ending_with([&] { ++deaths; });
      empty(owner);
      EXPECT_EQ(seen, is_stable ? span_of(1, size) : ints());
      EXPECT_EQ(deaths, size);
      EXPECT_EQ(keys(*owner), left);
    }
  }
}

TEST(Leaving, AnAssignmentKeepsTheOldOrderUntilTheOldElementsAreGone) {
  using ordered = map<int, last_act, std::function<bool(int, int)>>;
  ordered m(std::less<>{});
  std::size_t erased = 0;
  for (int key = 1; key < 20; ++key) m[key];
  m[0] = ending_with([&] { erased = m.erase(3); });
  m = ordered({{3, nullptr}, {4, nullptr}}, std::greater<>());
  EXPECT_EQ(erased, is_stable ? 1U : 0U);
  EXPECT_EQ(keys(m), (ints{4, 3}));
}

// The scripts allow other outcomes of both.
TEST(Leaving, EraseIfCountsWhatADestructorErasesAndARangeGoesOneAtATime) {
  actors m;
  for (int key = 1; key < 100; ++key) m[key];
  m[0] = ending_with([&] { m.erase(50); });
  EXPECT_EQ(erase_if(m, [](const auto& entry) { return entry.first < 10; }), 11U);
  m[0] = ending_with([&] { EXPECT_EQ(m.size(), 89U); });
  m.erase(m.begin(), m.end());
}

TEST(Iterators, MayEraseTheElementThatTheyGaveLast) {
  set<int> s;
  const ints input = span_of(0, 100);
  const auto made = input | std::views::transform([&](int key) {
                      if (key % 2 == 1) s.erase(key - 1);
                      return key;
                    });
  s.insert(made.begin(), made.end());
  EXPECT_EQ(keys(s), span_of(1, 100, 2));
}

// While it lives, a heap runs the action at each call, but not from within that action.
fault_plan meddling(const action& meddle) {
  return fault_plan(0, [meddle](site /*where*/) { meddle(); });
}

using pmr_set = set<int, std::less<int>, std::pmr::polymorphic_allocator<int>>;

TEST(Allocators, MayEvictAndMayInterruptEveryTime) {
  heap memory;
  pmr_set s(&memory);
  int evictions = 0;
  const auto plan = meddling([&] {
    ASSERT_EQ(keys(s), span_of(evictions, evictions + static_cast<int>(s.size())));
    if (s.size() > 50) evictions += static_cast<int>(s.erase(*s.begin()));
    s.erase(s.insert(-1).first);
  });
  for (int key = 0; key < 1000; ++key) ASSERT_EQ(*s.insert(key).first, key);
  EXPECT_GT(evictions, 0);
  EXPECT_EQ(keys(s), span_of(evictions, 1000));
}

TEST(ReentryDeathTest, StopsAtAChangeToWhatIsBeingCopied) {
  heap memory;
  for (const int size : {3, 100}) {
    auto source = filled<pmr_set>(span_of(0, size));
    const auto looks = meddling([&] { source.contains(0); });
    EXPECT_EQ(pmr_set(source, &memory), source);
    const auto changes = meddling([&] { source.erase(0); });
    expect_stop("being copied", [&] { const pmr_set copy(source, &memory); });
  }
}

TEST(ReentryDeathTest, StopsAtASubscriptWhoseElementIsErased) {
  heap memory;
  pmr::PUBLIC_MAP<int, int> numbers(&memory);  // Blocks as narrow as a test's are never outgrown.
  int key = 0;
  const auto plan = meddling([&] { numbers.erase(key); });
  expect_stop("erased the element that", [&] {
    for (; key < 1000; ++key) numbers[key];
  });
}

TEST(ReentryDeathTest, StopsAtAComparatorThatChangesTheContainer) {
  action change = [] {};
  using order = std::function<bool(int, int)>;
  const order less = [&](int a, int b) {
    change();
    return a < b;
  };
  set<int, order> s({1, 2, 3}, less);
  set<int, order> source({4}, less);
  set<int, order> other({5}, less);
  change = [&] { s.clear(); };
  expect_stop("the comparator changed", [&] { std::as_const(s).find(2); });
  expect_stop("the comparator changed", [&] { s.lower_bound(2); });
  expect_stop("the comparator changed", [&] { s.insert(0); });
  change = [&] { source.swap(other); };
  expect_stop("the comparator changed", [&] { s.merge(source); });
}

}  // namespace
}  // namespace todolist::tests
