// Each layout check is shown to fail on a real container with one field broken.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "harness/variants/container_subject.h"
#include "todolist/blocked_set.h"
#include "todolist/internal/container/over_engine.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_set.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"
#include "todolist/verify/layouts/linked_layout.h"
#include "todolist/verify/layouts/packed_layout.h"
#include "todolist/verify/layouts/working_layout.h"

namespace todolist::harness {
namespace {

using internal::packed::head;

// A set of 1 to n, inserted in order, whose fields can be broken one at a time.
template <class Set, class Layout>
class sabotage {
  using key_type = typename Set::key_type;

 public:
  explicit sabotage(int n, kind structure = kind::plain) {
    for (int key = 1; key <= n; ++key) {
      set.insert(key_codec<key_type>::encode(key));
      if (structure == kind::working) queue.insert(queue.begin(), key);
    }
    EXPECT_EQ(verdict(), "");
  }

  std::string verdict() const {
    layout_findings report;
    Layout::check(set, report);
    const auto key_in = [](const void* at) {
      return key_codec<key_type>::decode(*static_cast<const key_type*>(at));
    };
    return to_string(violations_in(report, key_in, queue));
  }

  // Expects the check to name this fault while the field has the wrong value.
  template <class Field>
  void expect(const std::string& fault, const Field& field, std::type_identity_t<Field> wrong) {
    auto& target = const_cast<Field&>(field);
    const Field right = std::exchange(target, wrong);
    const std::string found = verdict();
    target = right;
    EXPECT_TRUE(found.find(fault) != std::string::npos)
        << "wanted: " << fault << "\ngot: " << found;
  }

  Set set;
  std::vector<trace_key> queue;
};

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

TEST(packed_layout, rejects_a_broken_arena_and_links_and_counters) {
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

TEST(working_layout, rejects_a_broken_tree) {
  using internal::working::anchor;
  using internal::working::link;
  sabotage<packed_working_set<int>, working_layout> test(30, kind::working);
  const auto nodes = working_layout::inside::store(test.set).nodes();
  const link root = nodes[anchor].right();
  auto& top = nodes[root.to()];
  const link below = top.left();
  auto& first = nodes[nodes[anchor].next];
  test.expect("an empty set holds memory", nodes[anchor].right(), link::none());
  test.expect("leads to no node", top.left(), link(below.to() + 1, below.top()));
  test.expect("leads to no node", top.left(), link(1000 * nodes.stride, below.top()));
  test.expect("two links lead to one node", first.left(), root);
  test.expect("a top is out of order", top.left(), link(below.to(), 0));
  test.expect("a top is out of order", top.left(), link(below.to(), test.set.height() + 1));
  test.expect("an empty gap claims", first.left(), link(anchor, 1));
  test.expect("key 1: a bound", first.bound, anchor);
  test.expect("key 1: a cached key", first.key, top.key);
  test.expect("key 2: the ring of keys", first.next, anchor);
  test.expect("key 1: the ring of keys", first.previous, root.to());
  test.expect("does not close", nodes[anchor].previous, nodes[anchor].next);
  test.expect("does not close", nodes[nodes[anchor].previous].next, root.to());
  test.expect("no node for the next insert", working_layout::inside::extent(test.set).keys, 30);
  test.set.clear();
  test.expect("the size counter", working_layout::inside::size(test.set), 1);
}

TEST(working_layout, rejects_a_broken_block_and_queue) {
  using internal::working::anchor;
  using inside = working_layout::inside;
  sabotage<packed_working_set<int>, working_layout> test(5, kind::working);
  test.set.erase(5);
  test.queue.erase(test.queue.begin());
  ASSERT_EQ(test.verdict(), "");
  const auto& store = inside::store(test.set);
  const auto nodes = store.nodes();
  const auto first = nodes[anchor].next;
  test.expect("overfull", inside::extent(test.set).keys, 4);
  test.expect("overfull", inside::extent(test.set).lists, test.set.height());
  test.expect("overfull", inside::log_end(test.set), inside::log_capacity(test.set) + 1);
  test.expect("far too large", inside::extent(test.set).keys, 17);
  test.expect("the size counter", inside::size(test.set), 5);
  test.expect("L_1: the count of tops", store.lists()[1].tops, store.lists()[1].tops + 1);
  test.expect("L_2: a threshold", store.lists()[2].cap, 4);
  test.expect("L_2: a threshold", store.lists()[2].room, 20);
  test.expect("key 1: a stamp", nodes[first].stamp, 3);
  test.expect("not in the tree", store.queue().entries()[0], inside::erased(test.set));
  test.expect("Q is [4 3 2], but", store.queue().entries()[0], anchor);
  test.expect("is not spare", inside::erased(test.set), first);
  test.expect("a node is lost", inside::erased(test.set), anchor);
  test.set.find(1);
  EXPECT_EQ(test.verdict(), "Layout: Q is [1 4 3 2], but the accesses make it [4 3 2 1]\n");
}

template <class Key>
using tiny_blocked_set = internal::with_bits<2, blocked_set<Key, std::less<>, std::allocator<Key>>>;

TEST(blocked_layout, rejects_broken_blocks_and_weights_and_spares) {
  namespace blocked = internal::blocked;
  sabotage<tiny_blocked_set<int>, blocked_layout> test(30);
  using inside = blocked_layout::inside;
  const auto& tree = inside::tree(test.set);
  auto& root = tree.notes();
  auto& leaf = *root.first_leaf;
  auto& parent = *leaf.parent;
  ASSERT_TRUE(&parent != &root);
  const auto* const parent_keys = inside::shape<decltype(test.set)>::branch_keys(&parent, 4);
  const auto* const root_keys = inside::shape<decltype(test.set)>::branch_keys(&root, 4);
  const auto first_key = parent_keys[0];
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
  test.expect("not padding", parent_keys[parent.count], first_key);
  test.expect("a closing key", parent_keys[1], first_key);
  test.expect("a closing key", root_keys[0], first_key);
  test.expect("a closing key", root_keys[root.count - 1], first_key);
  test.expect("the size counter", tree.size, 31);
  test.expect("the first leaf", root.first_leaf, leaf.next);
  test.expect("the last leaf", tree.last, &leaf);
  test.expect("the latest hint", root.hinted_leaf, &parent);
  test.expect("the fewest keys", root.fewest_keys, 0);

  auto& twig = blocked::branch::of(&parent);
  test.expect("a parent link", root.first_leaf->next->index, 0);
  test.expect("a weight is wrong", blocked::ranks::of_leaves(twig)[0], 1);
  test.expect("a weight is wrong", blocked::ranks::of_leaves(twig)[1], 0);
  test.expect("a weight is wrong", blocked::ranks::of_branches(root)[0], 0);
  test.expect("the place of the weights", twig.weights_start, 0);
  test.expect("the spare leaf is in use", twig.spare_leaf, tree.last);
  while (tree.root->band > 0) test.set.erase(test.set.begin());
  ASSERT_EQ(test.verdict(), "");
  test.expect("the root has a parent", tree.root->count, 1);
  test.expect("the root has a parent", tree.root->parent->count, 2);
  test.expect("the root has a parent", tree.root->parent->parent, tree.root);
}

TEST(blocked_layout, rejects_stale_heads) {
  sabotage<tiny_blocked_set<std::string>, blocked_layout> test(30);
  using inside = blocked_layout::inside;
  constexpr auto& form = inside::shape<decltype(test.set)>::form;
  auto& root = *inside::tree(test.set).root;
  auto& last = *inside::tree(test.set).last;
  const auto* const last_heads = form.leaves.heads_of(last);
  test.expect("a head is stale", *form.branches.heads_of(root), 0);
  test.expect("a head is stale", last_heads[0], last_heads[0] ^ 1);
  test.expect("a head is stale", last_heads[last.count - 1], 0);
}

TEST(blocked_layout, rejects_broken_hooks) {
  using internal::stable::hook;
  sabotage<stable_set<int>, blocked_layout> test(3);
  const auto& state = blocked_layout::inside::tree(test.set);
  const auto link_of = [&](int key) -> void*& {
    return reinterpret_cast<hook*>(const_cast<int*>(&*test.set.find(key)))[-1].link;
  };
  internal::stable::state stranger;
  test.expect("the size counter", state.size, 2);
  test.expect("the size counter", state.size, 4);
  test.expect("too long", state.size, 9);
  test.expect("points to a leaf", link_of(2), stranger.ruler + 1);
  internal::stable::spot::first_of(stranger).end_at(stranger);
  test.expect("another container's end", link_of(3), stranger.first);
  test.set.insert({4, 5, 6, 7, 8, 9});
  test.expect("another leaf", link_of(2), nullptr);
  test.expect("another container's end", internal::blocked::hooked_leaf::of(state.last).owner,
              &stranger);
}

// A set whose interface disagrees with its lists.
struct liar : linked_set<int> {
  using linked_set::linked_set;
  iterator begin() const { return std::next(linked_set::begin()); }
  std::size_t size() const { return 1; }
  iterator find(int /*x*/) const { return linked_set::begin(); }
};

struct no_layout {
  static void check(const liar& /*set*/, layout_findings& /*report*/) {}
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
}  // namespace todolist::harness
