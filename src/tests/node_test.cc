// Node handles and merge.
#include <gtest/gtest.h>

#include <functional>
#include <utility>

#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/stateful.h"

namespace todolist::tests {
namespace {

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Node, IsEmptyByDefaultAndForAMissingKey) {
  set<int> s{1};
  EXPECT_TRUE(set<int>::node_type().empty());
  EXPECT_FALSE(s.extract(2));

  const auto [position, inserted, node] = s.insert(set<int>::node_type());
  EXPECT_TRUE(position == s.end() && !inserted && node.empty());
  EXPECT_TRUE(s.insert(s.begin(), set<int>::node_type()) == s.end());
  EXPECT_EQ(keys(s), ints{1});
}

template <class Map>
void change_an_entry_through_a_node() {
  using element = typename Map::key_type;
  auto m = filled<Map>({1, 2});
  auto node = m.extract(element(1));
  EXPECT_EQ(key_of(node.mapped()), -1);
  node.key() = element(7);
  node.mapped() = element(70);
  EXPECT_EQ(key_of(*m.insert(m.begin(), std::move(node))), 7);
  EXPECT_TRUE(node.empty());
  EXPECT_EQ(entries(m), (int_pairs{{2, -2}, {7, 70}}));
}

TEST(Node, LetsAMapsKeyAndValueBeChanged) {
  change_an_entry_through_a_node<map<int, int>>();
  change_an_entry_through_a_node<map<tracked, tracked>>();
}

TEST(Node, OwnsItsElementAfterTheContainerIsGone) {
  {
    auto one = filled<map<tracked, tracked>>({1, 2}).extract(tracked(1));
    auto three = filled<map<tracked, tracked>>({3}).extract(tracked(3));
    EXPECT_EQ(tracked::alive, 4);
    one = std::move(three);
    EXPECT_EQ(tracked::alive, 2);
    EXPECT_TRUE(three.empty());
    EXPECT_EQ(one.key().value(), 3);
    one = {};
    EXPECT_EQ(tracked::alive, 0);
    one = filled<map<tracked, tracked>>({4}).extract(tracked(4));
  }
  EXPECT_EQ(tracked::alive, 0);
}

TEST(Node, CarriesItsAllocatorThroughMovesAndSwaps) {
  heap memory;
  stateful_set s({1, 2}, heap_allocator<int>(memory));
  stateful_set::node_type a;
  stateful_set::node_type b = s.extract(1);
  a.swap(b);
  EXPECT_TRUE(b.empty());
  EXPECT_EQ(&a.get_allocator().source(), &memory);

  b = s.extract(2);
  swap(a, b);
  EXPECT_EQ((ints{a.value(), b.value()}), (ints{2, 1}));

  const stateful_set::node_type moved(std::move(a));
  EXPECT_TRUE(a.empty());
  EXPECT_EQ(moved.value(), 2);
  EXPECT_EQ(&moved.get_allocator().source(), &memory);
}
// NOLINTEND(bugprone-use-after-move)

TEST(Merge, TakesAnotherOrderATemporaryAndItself) {
  set<int> target{2};
  set<int, std::greater<int>> source{1, 2, 3, 4};
  target.insert(source.extract(4));
  target.merge(source);
  target.merge(set<int>{5});
  target.merge(set<int>{});
  target.merge(target);
  EXPECT_EQ(keys(target), (ints{1, 2, 3, 4, 5}));
  EXPECT_EQ(keys(source), ints{2});
}

}  // namespace
}  // namespace todolist::tests
