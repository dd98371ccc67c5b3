// Each layout check is shown to fail on a real container with one field broken.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string>
#include <utility>

#include "harness/subjects/container_subject.h"
#include "harness/tests/sabotage.h"
#include "invariants/layouts/blocked_layout.h"
#include "invariants/layouts/linked_layout.h"
#include "invariants/layouts/packed_layout.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_set.h"

namespace todolist::invariants {
namespace {

using internal::packed::head;

TEST(linked_layout, rejects_broken_pointers_and_counters) {
  sabotage<linked_set<int>, linked_layout> test(9);
  using inside = internal::inspector<linked_set<int>>;
  auto& bottom = inside::list_at(test.set, 4);
  auto& above = inside::list_at(test.set, 3);
  test.expect("L_3: the sentinel's down pointer", above.sentinel.down, nullptr);
  test.expect("L_3, key 2: the down pointer", above.sentinel.next->down, bottom.sentinel.next);
  test.expect("L_4, key 1: the down pointer", bottom.sentinel.next->down, &bottom.sentinel);
  const int stray = 99;
  test.expect("L_3, key 99: the down pointer", above.sentinel.next->key, &stray);
  test.expect("L_3: the size counter", above.size, above.size + 1);
}

TEST(linked_layout, rejects_a_broken_queue) {
  sabotage<linked_working_set<int>, linked_layout> test(3, kind::working);
  auto& queue = internal::inspector<linked_working_set<int>>::queue(test.set);
  test.expect("key 3: a label outlived", queue.front().label, 1);
  test.expect("key 3: Q's cross-link", queue.front().bottom, queue.back().bottom);
  queue.reverse();
  EXPECT_EQ(test.verdict(), "Layout: Q is [1 2 3], but the accesses make it [3 2 1]\n");
}

TEST(packed_layout, rejects_a_broken_arena) {
  sabotage<packed_set<int>, packed_layout> test(9);
  using inside = packed_layout::inside;
  const auto& nodes = inside::lists(test.set).nodes();
  const auto first = nodes[head][0].next;
  const auto capacity = static_cast<std::uint32_t>(nodes.capacity());
  test.expect("overfull", inside::tall_begin(test.set), capacity + 1);
  test.expect("overfull", inside::short_end(test.set), inside::tall_begin(test.set) + 1);
  test.expect("the head is not in every list", nodes[head].height, 1);
  test.expect("out of the arena", nodes[first][0].next, capacity);
  test.expect("key 1: a node's height or capacity", nodes[first].height, 0);
  test.expect("key 1: a node's height or capacity", nodes[first].height, nodes[first].capacity + 1);
  test.expect("key 1: a node's height or capacity", nodes[first].capacity, 3);
  test.expect("overlaps", nodes[first].capacity, 1024);
  test.expect("overlaps", nodes[first][0].next, first);
  test.expect("overlaps", inside::short_end(test.set), first);
  auto furthest = first;
  for (auto at = first; at != head; at = nodes[at][0].next) furthest = std::max(furthest, at);
  ASSERT_GE(furthest, inside::tall_begin(test.set));
  test.expect("overlaps", nodes[furthest].capacity, 1024);
  test.expect("an empty set holds memory", nodes[head][0].next, head);
}

TEST(packed_layout, rejects_broken_links_and_counters) {
  sabotage<packed_set<int>, packed_layout> test(9);
  using inside = packed_layout::inside;
  const auto& nodes = inside::lists(test.set).nodes();
  const auto first = nodes[head][0].next;
  const auto last = nodes[head].previous;
  test.expect("key 1: a backward link", nodes[first].previous, last);
  test.expect("lead back to the last key", nodes[head].previous, first);
  test.expect("L_3, key 2: the links and the heights", nodes[head][1].next, last);
  test.expect("L_3, key 2: a cached key", nodes[head][1].key, nodes[head][0].key);
  test.expect("L_4: the list does not end", nodes[last][0].key, nodes[head][0].key);
  test.expect("L_3: the list does not end", nodes[last][1].next, first);
  test.expect("L_3: the size counter", nodes.sizes()[1], 0);
  test.expect("the sum of the sizes", inside::total(test.set), 0);
  test.expect("another height's", inside::suits(test.set).most, 99);
}

TEST(packed_layout, rejects_broken_hooks) {
  sabotage<packed_working_set<int>, packed_layout> test(3, kind::working);
  auto& anchor = packed_layout::inside::anchor(test.set);
  auto& first = *anchor.by_key.next;
  test.expect("key 1: Q's cross-link", first.node, head);
  test.expect("key 1: a label outlived", first.label, 1);
  test.expect("key 2: the ring of keys", first.by_key.next, &anchor);
  test.expect("key 1: the ring of keys", first.by_key.previous, &first);
  test.expect("does not close", anchor.by_key.previous, &first);
  test.expect("does not close", anchor.by_key.previous->by_key.next, &first);
  test.expect("a backward link of Q", first.by_recency.previous, &first);
  test.set.find(1);
  EXPECT_EQ(test.verdict(), "Layout: Q is [1 3 2], but the accesses make it [3 2 1]\n");
}

template <class Key>
using tiny_blocked_set = internal::blocked_set_of<2, Key, std::less<>, std::allocator<Key>>;

TEST(blocked_layout, rejects_broken_blocks) {
  sabotage<tiny_blocked_set<int>, blocked_layout> test(30);
  using inside = blocked_layout::inside;
  auto& root = inside::branch(test.set, inside::bands(test.set).root());
  auto& leaf = inside::leaf(test.set, root.first_leaf);
  auto& parent = inside::branch(test.set, leaf.parent);
  ASSERT_TRUE(&parent != &root);
  const auto first_key = parent.keys()[0];
  test.expect("the root has a parent", root.parent, &leaf);
  test.expect("a parent link", leaf.parent, &root);
  test.expect("the wrong band", leaf.band, 1);
  test.expect("the wrong capacity", leaf.capacity, 2);
  test.expect("overfull", leaf.count, 4);
  test.expect("overfull", parent.count, 5);
  test.expect("too sparse", leaf.count, 0);
  test.expect("too sparse", leaf.count, 1);
  test.expect("too sparse", root.count, 1);
  test.expect("a backward link", leaf.previous, &leaf);
  test.expect("a forward link", leaf.next, &leaf);
  test.expect("not padding", parent.keys()[parent.count], first_key);
  test.expect("a closing key", parent.keys()[1], first_key);
  test.expect("a closing key", root.keys()[0], first_key);
  test.expect("a closing key", root.keys()[root.count - 1], first_key);
  test.expect("the size counter", inside::size(test.set), 31);
  test.expect("the first leaf", root.first_leaf, leaf.next);
  test.expect("the last leaf", inside::last_leaf(test.set), &leaf);
  test.expect("the latest hint", root.hinted_leaf, &parent);
  test.expect("the fewest keys", root.fewest_keys, 0);
}

TEST(blocked_layout, rejects_stale_heads) {
  sabotage<tiny_blocked_set<std::string>, blocked_layout> test(30);
  using inside = blocked_layout::inside;
  auto& root = inside::branch(test.set, inside::bands(test.set).root());
  auto& last = inside::leaf(test.set, inside::last_leaf(test.set));
  test.expect("a head is stale", root.heads()[0], 0);
  test.expect("a head is stale", last.heads()[0], 0);
  test.expect("a head is stale", last.heads()[last.count - 1], 0);
}

TEST(copy_lists, goes_from_the_top_to_the_bottom) {
  linked_set<int> set;
  for (const int key : {1, 2}) set.insert(key);
  EXPECT_EQ(copy_lists(set), (lists_of<int>{{}, {2}, {1, 2}}));
}

// A set whose interface disagrees with its lists.
struct liar : linked_set<int> {
  using linked_set::linked_set;
  iterator begin() const { return std::next(linked_set::begin()); }
  iterator find(int /*x*/) const { return linked_set::begin(); }
};

struct no_layout {
  static void check(const liar& /*set*/, layout_report<int>& /*report*/) {}
};

TEST(container_subject, rejects_an_interface_that_disagrees_with_the_lists) {
  container_subject<liar, no_layout> set({"liar"});
  for (const request& asked : {request::start(kind::plain, 0.2), request::insert(1),
                               request::insert(2), request::find(2)}) {
    set.answer(asked);
  }
  EXPECT_EQ(to_string(set.check_layout({})),
            "Layout: iteration does not follow L_h\nLayout: size() is not the number of keys\n"
            "Layout: insert or find returned an iterator to another key\n");
}

}  // namespace
}  // namespace todolist::invariants
