// Work that is done in the memory at hand, or for many elements at once.
#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <memory_resource>
#include <set>
#include <utility>

#include "harness/faults/faults.h"
#include "harness/faults/heap_allocator.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"
#include "todolist/verify.h"

namespace todolist::tests {
namespace {

using entry = std::pair<const int, int>;
template <class Allocator>
using numbers = PUBLIC_MAP<int, int, std::less<int>, Allocator>;
using pmr_numbers = numbers<std::pmr::polymorphic_allocator<entry>>;

// A chain, a small leaf, a full one, and a few.
constexpr int snapshot_sizes[] = {1, 4, 20, 63, 300};

template <class Map>
void expect_no_new_memory(const heap& memory, const typename Map::allocator_type& allocator) {
  const auto addresses = [](const Map& m) {
    std::set<const void*> all;
    for (const entry& element : m) all.insert(&element);
    return all;
  };
  for (const int size : snapshot_sizes) {
    auto live = filled<Map>(scattered(size), allocator);
    Map snapshot(live, allocator);
    for (int round = 0; round < 3; ++round) {
      live.erase(live.begin());
      live[size + round] = round;
      const std::size_t allocations = memory.allocations();
      const auto old = addresses(snapshot);
      snapshot = live;
      EXPECT_EQ(snapshot, live);
      EXPECT_EQ(memory.allocations(), allocations) << size;
      EXPECT_EQ(addresses(snapshot), old) << size;  // All that shows of the default allocator.
    }
  }
}

TEST(Snapshot, TakesNoNewMemory) {
  heap memory;
  expect_no_new_memory<PUBLIC_MAP<int, int>>(memory, {});
  expect_no_new_memory<pmr_numbers>(memory, &memory);
  expect_no_new_memory<numbers<heap_allocator<entry>>>(memory, heap_allocator<entry>(memory));
}

TEST(Snapshot, GrowsInALeafWhoseBytesWereRoundedUp) {
  const PUBLIC_SET<char> six = {1, 2, 3, 4, 5, 6};
  PUBLIC_SET<char> three = {7, 8, 9};
  EXPECT_EQ(three = six, six);
}

// Calls `assign` for every pair of sizes and every allocation, until it says that none was reached.
void at_every_allocation(const std::function<bool(pmr_numbers&, pmr_numbers&, int)>& assign) {
  heap memory;
  for (const int from : snapshot_sizes) {
    for (const int to : snapshot_sizes) {
      bool is_reached = true;
      for (int point = 1; is_reached; point += 1 + point / 8) {
        SCOPED_TRACE(testing::PrintToString(ints{from, to, point}));
        auto target = filled<pmr_numbers>(span_of(-from, 0), &memory);
        auto source = filled<pmr_numbers>(scattered(to), &memory);
        is_reached = assign(target, source, point);
        EXPECT_EQ(to_string(verify(target)), "");
      }
    }
  }
}

TEST(Snapshot, GrowsOrShrinksOrStaysAsItWas) {
  at_every_allocation([](pmr_numbers& target, pmr_numbers& source, int point) {
    const int_pairs before = entries(target);
    const bool threw = with_fault_at(point, [&] { target = source; }).threw;
    EXPECT_EQ(entries(target), threw ? before : entries(source));
    return threw;
  });
}

TEST(Snapshot, SurvivesAnAllocatorThatChangesEitherContainer) {
  for (const bool changes_source : {false, true}) {
    at_every_allocation([&](pmr_numbers& target, pmr_numbers& source, int point) {
      pmr_numbers& changed = changes_source ? source : target;
      const auto meddle = [&](site where) {
        if (where != site::allocate || --point != 0) return;
        changed.erase(changed.begin());
        for (int key = 1000; key < 1070; ++key) changed[key];
      };
      with_fault_at(0, [&] { target = source; }, meddle);
      EXPECT_EQ(target, source);
      return point <= 0;
    });
  }
}

TEST(Merge, IsLinearIfTheOrdersAgreeAndRightIfNot) {
  constexpr int size = 6000;
  for (const bool is_falling : {false, true}) {
    using ordered = PUBLIC_SET<int, direction>;
    auto target = filled<ordered>(span_of(0, size, 2));
    auto source = filled<ordered>(span_of(0, size, 3), direction{is_falling});
    EXPECT_EQ(comparisons_in([&] { target.merge(source); }) <= 2 * size, !is_falling);
    ints all = span_of(0, size);
    std::erase_if(all, [](int key) { return key % 2 != 0 && key % 3 != 0; });
    EXPECT_EQ(keys(target), all);
    EXPECT_EQ(keys(source), is_falling ? span_of(size - 6, -1, -6) : span_of(0, size, 6));
  }
}

TEST(ByTurns, AnInsertAndAnEraseAllocateNoBlockAtAnySize) {
  heap memory;
  for (const ints& order : {span_of(0, 300), span_of(299, -1, -1), scattered(300)}) {
    pmr_numbers m({{-1, 0}}, &memory);
    const auto allocations_in = [&](int turns, int key) {
      const std::size_t before = memory.allocations();
      for (; turns > 0; --turns) m.erase(m.try_emplace(key).first);
      return memory.allocations() - before;
    };
    const auto expect_only_boxes = [&](int key) {
      allocations_in(2, key);
      EXPECT_EQ(allocations_in(3, key), is_stable ? 3U : 0U) << key << " among " << m.size();
    };
    for (const int key : order) {
      expect_only_boxes(key);
      m[key];
    }
    for (const int key : order) {
      m.erase(key);
      expect_only_boxes(key);
    }
  }
}

}  // namespace
}  // namespace todolist::tests
