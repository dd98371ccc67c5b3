// Allocators: whose memory holds what. A heap aborts on a leak or on another heap's block.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <memory>
#include <memory_resource>
#include <string>
#include <utility>

#include "harness/faults/faults.h"
#include "harness/faults/heap_allocator.h"
#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/fancy_pointer.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

template <class Policy>
using map_on_heap = map<tracked, tracked, std::less<tracked>,
                        heap_allocator<std::pair<const tracked, tracked>, Policy>>;

template <class Container>
class Allocator : public testing::Test {
 protected:
  using allocator = typename Container::allocator_type;
  static constexpr bool propagates = allocator::propagate_on_container_swap::value;

  static Container on(heap& memory, int n) {
    return filled<Container>(scattered(n), allocator(memory));
  }

  // Updates the container too, which frees and allocates through the allocator it now has.
  static void expect(Container& container, int n, heap& memory) {
    EXPECT_EQ(&container.get_allocator().source(), &memory);
    EXPECT_EQ(keys(container), span_of(0, n));
    for (int key = n; key < 2 * n; ++key) add(container, key);
    container.erase(container.begin(), container.find(typename Container::key_type(n)));
    EXPECT_EQ(keys(container), span_of(n, 2 * n));
  }

  heap ours;
  heap theirs;
};

// Elements in the structure and outside it. Whether an allocator stays or moves is settled above
// the engines, so one kind of element is enough to try both.
using containers_on_heaps = testing::Types<set<int, std::less<int>, heap_allocator<int, fancy>>,
                                           map_on_heap<staying>, map_on_heap<fancy>>;
TYPED_TEST_SUITE(Allocator, containers_on_heaps);

// NOLINTBEGIN(bugprone-use-after-move)
TYPED_TEST(Allocator, IsNotCalledForAnEmptyContainer) {
  const typename TypeParam::key_type key(1);
  auto empty = this->on(this->ours, 0);
  TypeParam copy(empty);
  TypeParam moved(std::move(copy));
  copy = moved;
  copy.swap(moved);
  copy.clear();
  const TypeParam sorted(sorted_unique, empty.begin(), empty.end(), empty.get_allocator());
  EXPECT_TRUE(empty.find(key) == empty.end() && empty.erase(key) == 0 && !empty.extract(key));
  EXPECT_EQ(this->ours.allocations(), 0U);
}

TYPED_TEST(Allocator, GivenToACopyOrAMoveHoldsTheResultAndSparesAnEqualOne) {
  using allocator = typename TypeParam::allocator_type;
  auto source = this->on(this->theirs, 100);
  const std::size_t allocations = this->theirs.allocations();
  TypeParam copy(source, allocator(this->ours));
  TypeParam same(std::move(source), allocator(this->theirs));
  TypeParam other(std::move(same), allocator(this->ours));
  EXPECT_EQ(this->theirs.allocations(), allocations);
  EXPECT_TRUE(source.empty() && same.empty());
  this->expect(copy, 100, this->ours);
  this->expect(other, 100, this->ours);
}

// The scripts of harness/ follow the allocator through these, but not with fancy pointers.
TYPED_TEST(Allocator, ServesAssignmentsSwapsNodeHandlesAndMerge) {
  auto a = this->on(this->ours, 30);
  auto b = this->on(this->ours, 0);
  a = this->on(this->theirs, 100);
  b = a;
  b.erase(b.begin(), std::next(b.begin(), 50));
  b.insert(a.extract(a.begin()));
  swap(a, b);
  a.merge(b);
  this->expect(a, 100, this->propagates ? this->theirs : this->ours);
}

TYPED_TEST(Allocator, ThatFailsInAMoveBetweenHeapsLeavesBothUsable) {
  for (int point = 1;; ++point) {
    auto target = this->on(this->ours, 3);
    auto source = this->on(this->theirs, 10);
    if (!with_fault_at(point, [&] { target = std::move(source); }).threw) break;
    this->expect(target, 3, this->ours);
    this->expect(source, static_cast<int>(source.size()), this->theirs);
  }
}
// NOLINTEND(bugprone-use-after-move)

TYPED_TEST(Allocator, ThatFailsLeavesListsAndIteratorsAsTheyWere) {
  auto container = this->on(this->ours, 0);
  const auto until_it_succeeds = [&](const std::function<void()>& update) {
    const auto before = lists(container);
    const auto first = container.begin();
    const auto* const address = container.empty() ? nullptr : &*first;
    for (int point = 1; with_fault_at(point, update).threw; ++point) {
      ASSERT_EQ(lists(container), before);
      ASSERT_TRUE(first == container.begin());
      ASSERT_TRUE(container.empty() || address == &*container.begin());
      ASSERT_EQ(this->ours.live_bytes() == 0, container.empty());
    }
  };
  for (const int key : scattered(150)) until_it_succeeds([&] { add(container, key); });
  EXPECT_EQ(keys(container), span_of(0, 150));
  const std::size_t allocations = this->ours.allocations();
  while (container.size() > 100) until_it_succeeds([&] { container.erase(container.begin()); });
  for (const int key : scattered(150)) {
    until_it_succeeds([&] { container.erase(typename TypeParam::key_type(key)); });
  }
  EXPECT_EQ(this->ours.allocations() == allocations, is_blocked) << "a blocked erase needs none";
}

TEST(Pmr, ElementsUseTheContainersResource) {
  using std::pmr::string;
  using string_map = map<string, string, std::less<>,
                         std::pmr::polymorphic_allocator<std::pair<const string, string>>>;
  const auto uses = [](const string_map& m, const string::allocator_type& resource) {
    return m.get_allocator() == resource && 3 == std::ranges::count_if(m, [&](const auto& one) {
                                              return one.first.get_allocator() == resource &&
                                                     one.second.get_allocator() == resource;
                                            });
  };
  std::pmr::monotonic_buffer_resource first;
  std::pmr::monotonic_buffer_resource second;
  const string long_key(50, 'k');
  string_map m(&first);
  auto* const usual = std::pmr::set_default_resource(std::pmr::null_memory_resource());
  m.emplace("a key too long for the string's own buffer", long_key);
  m.try_emplace(long_key, 50U, 'v');
  m["short"] = long_key;
  m.insert(m.extract(long_key));
  std::pmr::set_default_resource(usual);
  EXPECT_TRUE(uses(m, &first));
  EXPECT_TRUE(uses(string_map(m), usual));
  EXPECT_TRUE(uses(string_map(m, &second), &second));
  string_map assigned(&second);
  assigned = std::move(m);
  EXPECT_TRUE(uses(assigned, &second));
}

template <std::size_t Alignment>
void expect_aligned_elements() {
  struct alignas(Alignment) wide {
    int value;
    explicit operator int() const { return value; }
    bool operator<(const wide& other) const { return value < other.value; }
  };
  heap memory;
  using wides = set<wide, std::less<wide>, heap_allocator<wide>>;
  const auto s = filled<wides>(scattered(200), heap_allocator<wide>(memory));
  EXPECT_EQ(keys(s), span_of(0, 200));
  for (const wide& key : s) ASSERT_EQ(reinterpret_cast<std::uintptr_t>(&key) % Alignment, 0U);
}

TEST(Alignment, HoldsForOverAlignedElements) {
  expect_aligned_elements<16>();
  expect_aligned_elements<256>();
}

}  // namespace
}  // namespace todolist::tests
