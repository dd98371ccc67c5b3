// The memory that the packed and working containers hold beyond their elements.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

#include "harness/faults/faults.h"
#include "harness/faults/heap_allocator.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"
#include "todolist/internal/poison.h"

namespace todolist::tests {
namespace {

using allocator = heap_allocator<int>;
using counted_set = set<int, std::less<int>, allocator>;

// Enough for a working container to get its next block ahead of time.
constexpr int thousands = 6000;

#ifdef TODOLIST_POISONS
long read(const long* element) { return *static_cast<const volatile long*>(element); }

TEST(Poison, ReportsAReadOfAnErasedElement) {
  set<long> s(sorted_unique, {1, 2, 3, 4, 5, 6, 7, 8});
  const long* const erased = &*s.rbegin();
  s.erase(8);
  EXPECT_DEATH(read(erased), "use-after-poison");
}

TEST(Poison, ReportsAReadOfSpareSpace) {
  const set<long> s(sorted_unique, {1, 2, 3, 4, 5, 6, 7});
  EXPECT_DEATH(read(&*s.rbegin() + 6), "use-after-poison");
}

TEST(Poison, ReportsAReadOfANodeThatMoved) {
  if (is_working) GTEST_SKIP() << "a node moves only when its block is freed";
  set<long> s(sorted_unique, {1, 2, 3, 4, 5, 6, 7, 8});
  const long* const successor = &*s.find(3);
  s.erase(2);
  EXPECT_DEATH(read(successor), "use-after-poison");
}
#endif

TEST(SpareMemory, IsBoundedWhileASetGrows) {
  heap memory;
  counted_set s{allocator(memory)};
  for (const int key : scattered(thousands)) {
    s.insert(key);
    ASSERT_LE(memory.live_bytes(), ((is_working ? 150 : 70) * s.size()) + 2048);
  }
}

TEST(SpareMemory, ThatCannotBeHadLosesNothing) {
  heap memory;
  counted_set s{allocator(memory)};
  int failures = 0;
  const auto until_it_succeeds = [&](const std::function<void()>& update) {
    const std::size_t size = s.size();
    for (int point = 1; with_fault_at(point, update).threw; ++point, ++failures) {
      ASSERT_EQ(s.size(), size);
    }
  };
  for (const int key : scattered(thousands)) until_it_succeeds([&] { s.insert(key); });
  EXPECT_EQ(keys(s), span_of(0, thousands));
  for (int key = 0; key < thousands - 10; ++key) until_it_succeeds([&] { s.erase(key); });
  EXPECT_EQ(keys(s), span_of(thousands - 10, thousands));
  EXPECT_GT(failures, 20);
}

// The heap aborts on a leak.
TEST(SpareMemory, FollowsTheElementsAndIsGivenBack) {
  heap memory;
  counted_set s{allocator(memory)};
  std::size_t most_per_key = 0;
  for (int key = 0; key < thousands; ++key) {
    const std::size_t before = memory.live_bytes();
    s.insert(key);
    counted_set other(std::move(s));
    s = std::move(other);
    if (key < thousands / 2 || memory.live_bytes() == before) continue;
    // Having just taken more, it turns back.
    for (int undone = key; undone > key - 200; --undone) s.erase(undone);
    most_per_key = std::max(most_per_key, memory.live_bytes() / s.size());
    for (int redone = key - 199; redone <= key; ++redone) s.insert(redone);
    // Another ends there.
    counted_set ended{allocator(memory)};
    for (int added = 0; added <= key; ++added) ended.insert(added);
  }
  EXPECT_GT(most_per_key, 0U);
  EXPECT_LE(most_per_key, 100U);
  EXPECT_EQ(keys(s), span_of(0, thousands));
}

TEST(SpareMemory, IsAllThatAnAccessNeeds) {
  heap memory;
  auto s = filled<counted_set>(scattered(1000), allocator(memory));
  const std::size_t allocations = memory.allocations();
  for (int round = 0; round < 3; ++round) {
    for (const int key : scattered(1000)) ASSERT_TRUE(s.contains(key));
  }
  EXPECT_EQ(memory.allocations(), allocations);
}

}  // namespace
}  // namespace todolist::tests
