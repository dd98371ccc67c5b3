// Exceptions in code that no test allocator reaches: the linked sets, and the bulk paths of the
// tuned containers with std::allocator. So this program replaces the global operator new.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <new>

#include "harness/faults/faults.h"
#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/stable_set.h"
#include "todolist/verify.h"

namespace {
long live_blocks = 0;
bool new_is_a_fault_point = false;
}  // namespace

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  ++live_blocks;
  return std::malloc(bytes);
}
void* operator new(std::size_t bytes) {
  if (new_is_a_fault_point) todolist::tests::fault_point();
  void* block = operator new(bytes, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}
void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  std::free(block);
}
void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

namespace todolist::tests {
namespace {

bool throws_at(int point, const std::function<void()>& operation) {
  new_is_a_fault_point = true;
  const bool threw = with_fault_at(point, operation).threw;
  new_is_a_fault_point = false;
  return threw;
}

template <class Set>
class LinkedFaults : public testing::Test {};
using linked_sets =
    testing::Types<linked_set<tracked, fallible_less>, linked_working_set<tracked, fallible_less>>;
TYPED_TEST_SUITE(LinkedFaults, linked_sets);

// Their promise is weaker: after any exception the set can be destroyed.
TYPED_TEST(LinkedFaults, LeakNothing) {
  const ints order = scattered(12);
  const std::function<void()> whole_life = [&] {
    TypeParam s;
    for (const int key : order) s.insert(tracked(key));
    for (int key = 0; key < 12; key += 2) s.find(tracked(key));
    TypeParam copy;
    copy = s;
    for (const int key : order) s.erase(tracked(key));
  };
  const long blocks_before = live_blocks;
  int point = 0;
  for (bool threw = true; threw;) {
    threw = throws_at(++point, whole_life);
    ASSERT_EQ(live_blocks, blocks_before) << "point " << point;
    ASSERT_EQ(tracked::alive, 0) << "point " << point;
  }
  EXPECT_GT(point, 100);
}

template <class Set>
void expect_comparisons_to_come_first() {
  Set s;
  const auto until_it_succeeds = [&](const std::function<void()>& operation) {
    const auto before = lists(s);
    for (int point = 1; with_fault_at(point, operation).threw; ++point) ASSERT_EQ(lists(s), before);
  };
  for (const int key : scattered(30)) until_it_succeeds([&] { s.insert(key); });
  for (int key = 0; key < 30; ++key) until_it_succeeds([&] { s.find(key); });
  for (const int key : scattered(25)) until_it_succeeds([&] { s.erase(key); });
  EXPECT_EQ(keys(s), span_of(25, 30));
}

TEST(LinkedComparator, ThatThrowsChangesNothing) {
  expect_comparisons_to_come_first<linked_set<int, fallible_less>>();
  expect_comparisons_to_come_first<linked_working_set<int, fallible_less>>();
}

template <class Set>
void expect_all_or_nothing(void (*change)(Set& target, Set& source)) {
  const long blocks_before = live_blocks;
  int point = 0;
  for (bool threw = true; threw;) {
    const ints few = span_of(0, 100);
    const ints many = span_of(30, 300);
    Set target(few.begin(), few.end());
    Set source(many.begin(), many.end());
    threw = throws_at(++point, [&] { change(target, source); });
    ASSERT_EQ(to_string(verify(target)) + to_string(verify(source)), "") << "point " << point;
    ASSERT_EQ(keys(target) == few && keys(source) == many, threw) << "point " << point;
  }
  EXPECT_GT(point, 3);
  EXPECT_EQ(live_blocks, blocks_before);
}

template <class... Sets>
void expect_bulk_work_to_allocate_first() {
  (expect_all_or_nothing<Sets>([](Sets& target, Sets& source) { target.merge(source); }), ...);
  (expect_all_or_nothing<Sets>([](Sets& target, Sets& source) { target = source; }), ...);
}

TEST(BulkWork, ThatRunsOutOfMemoryChangesNothing) {
  expect_bulk_work_to_allocate_first<blocked_set<int>, stable_multiset<int>>();
}

}  // namespace
}  // namespace todolist::tests
