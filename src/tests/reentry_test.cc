// Elements that use their own container.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <memory_resource>
#include <ranges>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using action = std::function<void()>;

// A value that runs one action when it is made, and another when it is destroyed or replaced.
struct actor {
  std::shared_ptr<void> last_act;

  actor() = default;
  explicit actor(const action& first_act) { first_act(); }
};

actor ending_with(const action& last_act) {
  actor result;
  result.last_act = std::shared_ptr<void>(nullptr, [last_act](void*) { last_act(); });
  return result;
}

class Reentry : public testing::Test {
 protected:
  // Keys 0 to 199. Each from 100 on owns the one 100 below it.
  Reentry() {
    for (int key = 0; key < 100; ++key) {
      m[key];
      m[key + 100] = erasing(key);
    }
  }

  actor erasing(int key) {
    return ending_with([this, key] { m.erase(key); });
  }

  map<int, actor> m;
};

TEST_F(Reentry, EraseReturnsTheNextElementWhateverADestructorErases) {
  for (int key = 100; key < 199; ++key) ASSERT_EQ(m.erase(m.find(key))->first, key + 1);
  EXPECT_EQ(keys(m), (ints{99, 199}));
  const auto next = m.erase(m.find(199));
  EXPECT_TRUE(next == m.end() && m.empty());
}

TEST_F(Reentry, EraseSkipsANextElementThatADestructorErases) {
  m[10] = erasing(11);
  m[11] = ending_with([this] { m.erase(m.find(12)); });
  EXPECT_EQ(m.erase(m.find(10))->first, 13);
}

TEST_F(Reentry, EraseSurvivesADestructorThatInsertsOrClears) {
  m[10] = ending_with([this] {
    for (int key = -300; key < 0; ++key) m[key];
  });
  EXPECT_EQ(m.erase(m.find(10))->first, 11);
  m[20] = ending_with([this] { m.clear(); });
  const auto next = m.erase(m.find(20));
  EXPECT_TRUE(next == m.end() && m.empty());
}

TEST_F(Reentry, ARangeEndsWhereItWasToldTo) {
  EXPECT_EQ(m.erase(m.find(100), m.find(150))->first, 150);
  EXPECT_EQ(m.size(), 100U);
  m[60] = erasing(65);
  m[61] = erasing(70);
  EXPECT_EQ(m.erase(m.find(50), m.find(70))->first, 71);
  m.erase(m.find(150), m.end());
  EXPECT_TRUE(m.empty());
}

TEST_F(Reentry, EraseByKeyEraseIfAndClearLetDestructorsErase) {
  EXPECT_EQ(m.erase(100), 1U);
  EXPECT_EQ(erase_if(m, [](const auto& entry) { return entry.first > 101; }), 196U);
  EXPECT_EQ(keys(m), (ints{1, 101}));
  m.clear();
  EXPECT_TRUE(m.empty());
}

TEST_F(Reentry, AValueThatIsReplacedOrRefusedMayErase) {
  for (int key = 100; key < 150; ++key) {
    ASSERT_EQ(m.insert_or_assign(key, actor()).first->first, key);
    ASSERT_EQ(m.emplace(key, erasing(key - 50)).first->first, key);
  }
  EXPECT_EQ(keys(m), span_of(100, 200));
}

TEST_F(Reentry, WhatIsInsertedIntoADyingContainerDiesToo) {
  bool died = false;
  {
    map<int, actor> dying;
    dying[0] = ending_with([&] { dying[1] = ending_with([&] { died = true; }); });
  }
  EXPECT_TRUE(died);
}

using actors = map<int, actor>;

// Every way to be rid of all the elements, and the keys that it leaves.
const std::pair<void (*)(std::unique_ptr<actors>&), ints> ways_to_empty[] = {
    {[](std::unique_ptr<actors>& m) { m->clear(); }, {}},
    {[](std::unique_ptr<actors>& m) { *m = {{1, actor()}, {2, actor()}}; }, {1, 2}},
    {[](std::unique_ptr<actors>& m) { *m = actors{{1, actor()}, {2, actor()}}; }, {1, 2}},
    {[](std::unique_ptr<actors>& m) {
       const actors source{{1, actor()}, {2, actor()}};
       *m = source;
     },
     {1, 2}},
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
  using ordered = map<int, actor, std::function<bool(int, int)>>;
  ordered m(std::less<>{});
  std::size_t erased = 0;
  for (int key = 1; key < 20; ++key) m[key];
  m[0] = ending_with([&] { erased = m.erase(3); });
  m = ordered({{3, actor()}, {4, actor()}}, std::greater<>());
  EXPECT_EQ(erased, is_stable ? 1U : 0U);
  EXPECT_EQ(keys(m), (ints{4, 3}));
}

TEST_F(Reentry, ARangeOfAllTheElementsIsErasedAsAnyOther) {
  std::size_t seen = 0;
  m[0] = ending_with([&] { seen = m.size(); });
  m.erase(m.begin(), m.end());
  EXPECT_EQ(seen, 199U);
}

TEST_F(Reentry, AConstructorMayDoAnything) {
  const action grow = [this] {
    for (int key = -300; key < -1; ++key) m[key];
  };
  EXPECT_EQ(m.try_emplace(-1, grow).first->first, -1);
  EXPECT_EQ(keys(m), span_of(-300, 200));
  EXPECT_EQ(m.emplace_hint(m.find(5), 200, action([this] { m.clear(); }))->first, 200);
  const auto* const first_in = &m.try_emplace(7, action([this] { m[7]; })).first->second;
  EXPECT_EQ(first_in, &m.at(7));
  EXPECT_EQ(keys(m), (ints{7, 200}));
}

// Fibonacci's numbers, worked out when they are converted, into a map of plain numbers.
struct fibonacci {
  map<int, long>& known;
  int n;

  static long of(map<int, long>& known, int n) {
    return known.try_emplace(n, fibonacci{known, n}).first->second;
  }
  operator long() const { return n < 2 ? n : of(known, n - 1) + of(known, n - 2); }
};

TEST(Conversions, MayFillTheMapThatTheyAreFor) {
  map<int, long> known;
  EXPECT_EQ(fibonacci::of(known, 40), 102'334'155);
  EXPECT_EQ(known.insert_or_assign(40, fibonacci{known, 45}).first->second, 1'134'903'170);
  EXPECT_EQ(keys(known), span_of(0, 45));
}

TEST_F(Reentry, AConversionMayMoveTheEntryThatItIsAssignedTo) {
  struct late {
    action act;
    operator actor() const { return actor(act); }
  };
  const auto make_room = [this] { m.erase(m.begin(), m.find(50)); };
  EXPECT_EQ(m.insert_or_assign(150, late{make_room}).first->first, 150);
  EXPECT_EQ(keys(m), span_of(51, 200));
}

TEST_F(Reentry, AnIteratorMayEraseTheElementThatItGaveLast) {
  m.clear();
  const ints input = span_of(0, 100);
  const auto entry_for = [this](int key) {
    if (key % 2 == 1) m.erase(key - 1);
    return std::pair(key, actor());
  };
  const auto made = input | std::views::transform(entry_for);
  m.insert(made.begin(), made.end());
  EXPECT_EQ(keys(m), span_of(1, 100, 2));
}

TEST(Predicates, MayChangeOtherElements) {
  auto s = filled<set<int>>(span_of(0, 300));
  const auto is_doomed = [&](int key) {
    s.erase(key + 1);
    s.insert(-1 - key);
    return key % 4 == 0;
  };
  EXPECT_EQ(erase_if(s, is_doomed), 75U);
  EXPECT_EQ(ints(s.lower_bound(0), s.end()), span_of(2, 300, 4));
  EXPECT_EQ(s.size(), 225U);
}

// Runs an action before each of its own, but not from within that action.
struct meddling_resource : std::pmr::memory_resource {
  action meddle = [] {};
  bool is_busy = false;

  void interrupt() {
    if (std::exchange(is_busy, true)) return;
    meddle();
    is_busy = false;
  }
  void* do_allocate(std::size_t bytes, std::size_t alignment) override {
    interrupt();
    return std::pmr::new_delete_resource()->allocate(bytes, alignment);
  }
  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override {
    std::pmr::new_delete_resource()->deallocate(block, bytes, alignment);
    interrupt();
  }
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

using pmr_set = set<int, std::less<int>, std::pmr::polymorphic_allocator<int>>;

TEST(Allocators, MayEvictAndMayInterruptEveryTime) {
  meddling_resource memory;
  pmr_set s(&memory);
  int evictions = 0;
  memory.meddle = [&] {
    ASSERT_EQ(keys(s), span_of(evictions, evictions + static_cast<int>(s.size())));
    if (s.size() > 50) evictions += static_cast<int>(s.erase(*s.begin()));
    s.erase(s.insert(-1).first);
  };
  for (int key = 0; key < 1000; ++key) ASSERT_EQ(*s.insert(key).first, key);
  memory.meddle = [] {};
  EXPECT_GT(evictions, 0);
  EXPECT_EQ(keys(s), span_of(evictions, 1000));
}

void expect_to_stop(const char* message, const action& misuse) { EXPECT_DEATH(misuse(), message); }

using ReentryDeathTest = Reentry;

TEST_F(ReentryDeathTest, StopsAtAChangeToWhatIsBeingCopied) {
  meddling_resource memory;
  for (const int size : {3, 100}) {
    auto source = filled<pmr_set>(span_of(0, size));
    memory.meddle = [&] { source.contains(0); };
    EXPECT_EQ(pmr_set(source, &memory), source);
    memory.meddle = [&] { source.erase(0); };
    expect_to_stop("being copied", [&] { const pmr_set copy(source, &memory); });
  }
}

TEST_F(ReentryDeathTest, StopsAtASubscriptWhoseElementIsErased) {
  meddling_resource memory;
  pmr::PUBLIC_MAP<int, int> numbers(&memory);  // Blocks as narrow as a test's are never outgrown.
  int key = 0;
  memory.meddle = [&] { numbers.erase(key); };
  expect_to_stop("erased the element that", [&] {
    for (; key < 100; ++key) numbers[key];
  });
  memory.meddle = [] {};
}

TEST_F(ReentryDeathTest, StopsAtAComparatorThatChangesTheContainer) {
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
  expect_to_stop("todolist: the comparator changed", [&] { std::as_const(s).find(2); });
  expect_to_stop("todolist: the comparator changed", [&] { s.lower_bound(2); });
  expect_to_stop("todolist: the comparator changed", [&] { s.insert(0); });
  change = [&] { source.swap(other); };
  expect_to_stop("todolist: the comparator changed", [&] { s.merge(source); });
}

}  // namespace
}  // namespace todolist::tests
