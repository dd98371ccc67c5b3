// What no test allocator reaches: the linked sets, and the tuned containers with std::allocator. So
// this program replaces the global operator new and delete, which throw and use the containers.
#include <gtest/gtest.h>
#include <malloc.h>

#include <array>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <map>
#include <new>
#include <string>

#include "harness/faults/faults.h"
#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/packed_map.h"
#include "todolist/stable_map.h"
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
  todolist::tests::callout(todolist::tests::site::allocate);
  void* block = operator new(bytes, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}
void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  --live_blocks;
  std::free(std::memset(block, 0xDD, malloc_usable_size(block)));  // So a late read goes wrong.
  todolist::tests::callout(todolist::tests::site::deallocate);
}
void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

struct every_third {
  bool operator()(const auto& element) const { return element.first % 3 == 0; }
};
template <>
inline constexpr bool todolist::internal::declared_blind<every_third> = true;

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

template <class Map>
using change = void (*)(Map& target, Map& source);

template <class Map>
const change<Map> calls[] = {
    [](Map& target, Map& source) { target.merge(source); },
    [](Map& target, Map& /*source*/) { erase_if(target, every_third()); },
    [](Map& target, Map& /*source*/) { target.erase(std::next(target.begin()), target.end()); },
    [](Map& target, Map& /*source*/) { target.clear(); },
    [](Map& target, Map& source) {
      for (const int key : span_of(1, 400, 2)) target.insert(source.extract(key));
    },
    [](Map& target, Map& /*source*/) {
      for (const int key : span_of(0, 400, 2)) target.erase(key);
    },
};

// What operator new or delete does in the middle of those. It has a say in the keys from 100 to
// 299, which std::map would not yet have come to.
template <class Map>
const change<Map> intrusions[] = {
    [](Map& target, Map& /*source*/) { target.insert({101, {}}); },
    [](Map& /*target*/, Map& source) { source.insert({102, {}}); },
    [](Map& target, Map& /*source*/) {
      target.erase(target.lower_bound(100), target.lower_bound(300));
    },
    [](Map& /*target*/, Map& source) {
      source.erase(source.lower_bound(100), source.lower_bound(300));
    },
};

// The other keys of both maps, after a call with an intrusion at one of its callouts.
template <class Map>
std::array<ints, 2> outcome(std::size_t call, const ints& in_source, change<Map> intrude,
                            int turn) {
  Map target;
  Map source;
  for (const int key : span_of(0, 400, 2)) target.insert({key, {}});
  for (const int key : in_source) source.insert({key, {}});
  const auto expect_whole = [&] {
    if constexpr (requires { target.height(); }) {
      EXPECT_EQ(to_string(verify(target)) + to_string(verify(source)), "");
    }
  };
  const auto at_callout = [&](site /*any*/) {
    if (--turn != 0) return;
    expect_whole();
    intrude(target, source);
  };
  {
    const fault_plan plan(0, std::ref(at_callout));
    calls<Map>[call](target, source);
  }
  expect_whole();
  std::array left = {keys(target), keys(source)};
  for (ints& some : left) std::erase_if(some, [](int key) { return 100 <= key && key < 300; });
  return left;
}

template <class Map>
class OperatorNew : public testing::Test {};
using maps = testing::Types<stable_map<int, int>, stable_multimap<int, int>, blocked_map<int, int>,
                            blocked_map<int, std::array<int, 20>>, packed_map<int, std::string>>;
TYPED_TEST_SUITE(OperatorNew, maps);

TYPED_TEST(OperatorNew, MayUseTheContainer) {
  for (const ints& in_source : {span_of(1, 400, 2), span_of(101, 191, 2)}) {
    for (std::size_t call = 0; call < std::size(calls<TypeParam>); ++call) {
      const auto right = outcome<std::map<int, int>>(call, in_source, nullptr, 0);
      for (const auto& intrude : intrusions<TypeParam>) {
        for (const int turn : {1, 2, 3, 5, 8, 11, 16}) {
          ASSERT_EQ(outcome<TypeParam>(call, in_source, intrude, turn), right)
              << "call " << call << ", intrusion " << &intrude - intrusions<TypeParam> << ", turn "
              << turn;
        }
      }
    }
  }
}

}  // namespace
}  // namespace todolist::tests
