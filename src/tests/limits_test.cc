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

TEST(MaxSize, CanBeReachedButNotPassed) {
  heap memory(1 << 16);
  counted_set s{allocator(memory)};
  ASSERT_LE(s.max_size(), s.get_allocator().max_size());
  const int limit = static_cast<int>(s.max_size());
  ASSERT_GT(limit, 100);
  for (const int key : scattered(limit)) s.insert(key);

  EXPECT_THROW(s.insert(limit), std::length_error);
  EXPECT_FALSE(s.insert(0).second);
  EXPECT_EQ(keys(s), span_of(0, limit));

  for (int key = 0; key < limit; ++key) {
    s.erase(key);
    s.insert(limit + key);
  }
  EXPECT_EQ(keys(s), span_of(limit, 2 * limit));
}

// A packed arena also holds the head and room to rebuild, so it can be full before max_size().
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

// The heap throws std::bad_alloc if it is asked for more than its max_size().
TEST(MaxSize, AllowsForBlocksAsWellAsElements) {
  if (!is_blocked) GTEST_SKIP() << "it has no blocks";
  for (std::size_t largest_block = 16; largest_block <= 1200; largest_block += 24) {
    heap memory(largest_block);
    counted_set s{allocator(memory)};
    const int limit = static_cast<int>(s.max_size());
    for (const int key : scattered(limit)) s.insert(key);
    EXPECT_EQ(keys(counted_set(s)), span_of(0, limit));
    EXPECT_THROW(s.insert(limit), std::length_error) << largest_block;
  }
}

TEST(MaxSize, BindsSortedInputAndCopies) {
  heap memory(1 << 16);
  const allocator small(memory);
  const ints input = span_of(0, static_cast<int>(counted_set(small).max_size()) + 1);
  EXPECT_EQ(counted_set(sorted_unique, input.begin() + 1, input.end(), small).size(),
            input.size() - 1);
  EXPECT_THROW(counted_set(sorted_unique, input.begin(), input.end(), small), std::length_error);

  heap ample;
  const counted_set large(sorted_unique, input.begin(), input.end(), allocator(ample));
  EXPECT_THROW(counted_set(large, small), std::length_error);
}

// At this ε the second key needs nine lists, and three nodes that tall do not fit the block.
TEST(MaxSize, ListsThatOutgrowTheLargestBlockAreRefused) {
  if (is_blocked) GTEST_SKIP() << "it has no arena";
  heap memory(256);
  counted_set s({1}, epsilon(0.9), allocator(memory));
  ASSERT_GE(s.max_size(), 2U);
  EXPECT_THROW(s.insert(2), std::length_error);
  EXPECT_EQ(keys(s), ints{1});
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

void* build_copy_and_destroy(void* size) {
  const ints input = span_of(0, 100'000);
  set<int> s(sorted_unique, input.begin(), input.end());
  // The greatest epsilon makes the most lists.
  const auto tall = filled<set<int>>(scattered(5000), epsilon{epsilon::greatest});
  auto copy = s;
  s = tall;
  *static_cast<std::size_t*>(size) = copy.size() + s.size();
  return nullptr;
}

TEST(Stack, ASmallOneIsEnough) {
  pthread_attr_t attributes;
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{128} * 1024), 0);
  pthread_t thread{};
  std::size_t size = 0;
  ASSERT_EQ(pthread_create(&thread, &attributes, build_copy_and_destroy, &size), 0);
  ASSERT_EQ(pthread_join(thread, nullptr), 0);
  pthread_attr_destroy(&attributes);
  EXPECT_EQ(size, 105'000U);
}

// Only the packed and working containers hold memory to spare.
#ifndef TEST_BLOCKED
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
#endif

}  // namespace
}  // namespace todolist::tests
