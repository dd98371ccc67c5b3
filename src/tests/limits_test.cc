// The size limit, memory that follows the size, and a stack that does not.
#include <gtest/gtest.h>
#include <pthread.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <stdexcept>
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

// A working container's updates take several times as long.
constexpr int many = is_working ? 200'000 : 1'000'000;

// Generous beside what the benchmarks measure, and far below what keeping dead keys would take.
std::size_t allowance(const counted_set& s) { return (is_working ? 512 : 256) * s.size(); }

TEST(MaxSize, IsLargeWithTheDefaultAllocator) { EXPECT_GE(set<int>().max_size(), 50'000'000U); }

// The heap throws std::bad_alloc if it is asked for more than its max_size(). Returns the set's.
int reach_max_size(std::size_t largest_block) {
  SCOPED_TRACE(largest_block);
  heap memory(largest_block);
  const allocator small(memory);
  const int limit = static_cast<int>(counted_set(small).max_size());
  EXPECT_LE(static_cast<std::size_t>(limit), small.max_size());
  auto s = filled<counted_set>(scattered(limit), small);
  EXPECT_THROW(s.insert(limit), std::length_error);
  EXPECT_EQ(keys(counted_set(s)), span_of(0, limit));
  for (int key = 0; key < limit; ++key) {
    EXPECT_TRUE(!s.insert(key).second && s.erase(key) == 1 && s.insert(limit + key).second);
  }
  EXPECT_EQ(keys(counted_set(sorted_unique, s.begin(), s.end(), small)), span_of(limit, 2 * limit));

  heap ample;
  const auto large = filled<counted_set>(span_of(0, limit + 1), allocator(ample));
  EXPECT_THROW(counted_set(sorted_unique, large.begin(), large.end(), small), std::length_error);
  EXPECT_THROW(counted_set(large, small), std::length_error);
  return limit;
}

TEST(MaxSize, CanBeReachedButNotPassed) {
  EXPECT_GT(reach_max_size(1 << 16), 100);
  // It must allow for blocks as well as for elements.
  for (std::size_t bytes = 16; is_blocked && bytes <= 1200; bytes += 24) reach_max_size(bytes);
}

// A packed arena also holds the head and room to rebuild, so it can be full before max_size().
// The second key needs nine lists, and three nodes that tall do not fit the smallest of these.
TEST(MaxSize, OfATinyHeapStillEndsInALengthError) {
  for (std::size_t largest_block = 256; largest_block <= 4096; largest_block *= 2) {
    heap memory(largest_block);
    counted_set s(epsilon{epsilon::greatest}, allocator(memory));
    int inserted = 0;
    const auto fill = [&] {
      while (s.insert(inserted).second) ++inserted;
    };
    EXPECT_THROW(fill(), std::length_error) << largest_block;
    EXPECT_LE(s.size(), s.max_size());
    EXPECT_EQ(keys(s), span_of(0, inserted));
  }
}

TEST(Memory, StaysLevelUnderASlidingWindow) {
  constexpr int window = 1000;
  heap memory;
  auto s = filled<counted_set>(span_of(0, window), allocator(memory));
  std::size_t peak = 0;
  for (int key = 0; key < many / 2; ++key) {
    s.erase(key);
    s.insert(key + window);
    peak = std::max(peak, memory.live_bytes());
  }
  EXPECT_LE(peak, allowance(s));
}

TEST(Memory, FollowsTheSizeDown) {
  const ints input = span_of(0, many);
  heap memory;
  counted_set s(sorted_unique, input.begin(), input.end(), allocator(memory));
  const std::size_t full = memory.live_bytes();
  erase_if(s, [](int key) { return key % 100 != 0; });
  EXPECT_EQ(keys(s), span_of(0, many, 100));
  EXPECT_LE(memory.live_bytes(), allowance(s));
  EXPECT_LE(memory.live_bytes(), full / 10);
}

void* build_copy_and_destroy(void* /*unused*/) {
  const ints input = span_of(0, 100'000);
  set<int> s(sorted_unique, input.begin(), input.end());
  // The greatest epsilon makes the most lists.
  const auto tall = filled<set<int>>(scattered(5000), epsilon{epsilon::greatest});
  auto copy = s;
  s = tall;
  EXPECT_EQ(copy.size() + s.size(), 105'000U);
  return nullptr;
}

TEST(Stack, ASmallOneIsEnough) {
  pthread_attr_t attributes;
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{128} * 1024), 0);
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, build_copy_and_destroy, nullptr), 0);
  ASSERT_EQ(pthread_join(thread, nullptr), 0);
  pthread_attr_destroy(&attributes);
}

// Only the packed and working containers hold memory to spare.
#ifndef TEST_BLOCKED
// Enough for a working container to get its next block ahead of time.
constexpr int thousands = 6000;

#ifdef TODOLIST_POISONS
long read(const long* element) { return *static_cast<const volatile long*>(element); }

TEST(Poison, ReportsAReadOfAnErasedElementOfSpareSpaceAndOfANodeThatMoved) {
  const set<long> seven(sorted_unique, {1, 2, 3, 4, 5, 6, 7});
  EXPECT_DEATH(read(&*seven.rbegin() + 6), "use-after-poison");
  // Erasing 2 moves 3, but a working container's node moves only when its block is freed.
  for (const auto& [erased, held] : {std::pair(8L, 8L), {2, is_working ? 2 : 3}}) {
    set<long> s(sorted_unique, {1, 2, 3, 4, 5, 6, 7, 8});
    const long* const element = &*s.lower_bound(held);
    s.erase(erased);
    EXPECT_DEATH(read(element), "use-after-poison");
  }
}
#endif

TEST(SpareMemory, IsBoundedWhileASetGrowsAndIsAllThatAnAccessNeeds) {
  heap memory;
  counted_set s{allocator(memory)};
  for (const int key : scattered(thousands)) {
    s.insert(key);
    ASSERT_LE(memory.live_bytes(), ((is_working ? 150 : 70) * s.size()) + 2048);
  }
  const std::size_t allocations = memory.allocations();
  for (int i = 0; i < 3 * thousands; ++i) ASSERT_TRUE(s.contains(i * 7 % thousands));
  EXPECT_EQ(memory.allocations(), allocations);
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

#endif

}  // namespace
}  // namespace todolist::tests
