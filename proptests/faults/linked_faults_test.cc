// The linked pair's weaker promise: after any exception the set can be destroyed and leaks nothing,
// and after one from the comparator nothing has changed.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <new>

#include "harness/faults/faults.h"
#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"

// The linked pair take no allocator, so this program replaces the global one.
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

template <class Set>
class LinkedFaults : public testing::Test {};
using linked_sets =
    testing::Types<linked_set<tracked, fallible_less>, linked_working_set<tracked, fallible_less>>;
TYPED_TEST_SUITE(LinkedFaults, linked_sets);

TYPED_TEST(LinkedFaults, LeakNothing) {
  const ints order = scattered(12);
  const auto whole_life = [&] {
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
    new_is_a_fault_point = true;
    threw = with_fault_at(++point, whole_life).threw;
    new_is_a_fault_point = false;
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

}  // namespace
}  // namespace todolist::tests
