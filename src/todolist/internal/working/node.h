// A working-todolist as a binary search tree, with one node for each key.
//
// By Property 3, the gap between two neighbours of L_(i-1) holds at most one more key of L_i. That
// key splits the gap in two, so it is the root of a tree of all the keys in the gap. A node's *top*
// is the highest list that has its key, and L_i is the nodes whose top is i or less:
//
//     L_0        4 ------- 9            anchor -> 4 -----> 9
//     L_1    2   4     7   9                     /        /
//     L_2  1 2 3 4   6 7   9                    2        7
//                                              / \      /
//                                             1   3    6
//
// Tops grow strictly down the tree, except that the keys of L_0 are a chain of right children. A
// path from the root meets just the keys that a search of the lists has to compare.
//
// A link in every list, as in packed/, is simpler to search. But an access would then write to all
// of those lists, and a rebuild would have to find room for new links. Here neither takes memory.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/hardware.h"

namespace todolist::internal::working {

// Where a node is in its block, in words. Unlike an index it needs no multiplication.
using node_id = std::uint32_t;

// The node with no key. It comes before the first key and after the last, and its right child is
// the root.
inline constexpr node_id anchor = 0;

// Enough for as many keys as there are ids, at the greatest ε.
inline constexpr int most_lists = 256;

// A child and its top, so that a rebuild need not visit a node to learn that it stays where it is.
// One word, so that choosing between two takes no branch.
class link {
 public:
  link() noexcept = default;
  constexpr link(node_id to, int top) noexcept
      : bits_(std::uint64_t{static_cast<std::uint32_t>(top)} << 32U | to) {}

  // An empty gap. Its top is below every list.
  static constexpr link none() noexcept { return {anchor, 4 * most_lists}; }

  static link pick(bool condition, link yes, link no) noexcept {
    no.bits_ = internal::pick(condition, yes.bits_, no.bits_);
    return no;
  }

  node_id to() const noexcept { return static_cast<node_id>(bits_); }
  int top() const noexcept { return static_cast<int>(bits_ >> 32U); }
  // Whether the child is in L_i.
  bool reaches(int i) const noexcept { return bits_ < link(anchor, i + 1).bits_; }
  bool empty() const noexcept { return to() == anchor; }
  bool operator==(const link&) const noexcept = default;

 private:
  alignas(8) std::uint64_t bits_;  // so that a node is whole words on every platform
};

template <class Slot, class CachedKey>
struct node {
  link child[2];  // left, right
  CachedKey key;
  std::uint32_t stamp;  // where Q's log has this key
  // The next key with a higher top, or the anchor. It does the work of a parent link, and unlike
  // one it stays right when the lists above are rebuilt.
  node_id bound;
  node_id previous;  // in L_h
  node_id next;
  Slot slot;

  link& left() noexcept { return child[0]; }
  link& right() noexcept { return child[1]; }
};

// The nodes of a block, by id.
template <class Node>
class node_array {
  static constexpr std::size_t word = 8;

 public:
  // From one id to the next.
  static constexpr node_id stride = sizeof(Node) / word;

  node_array() noexcept = default;
  explicit node_array(Node* first) noexcept : first_(first) {}

  Node* data() const noexcept { return first_; }
  Node& operator[](node_id id) const noexcept {
    return *reinterpret_cast<Node*>(reinterpret_cast<unsigned char*>(first_) + id * word);
  }
  bool operator==(const node_array&) const noexcept = default;

 private:
  Node* first_ = nullptr;
};

}  // namespace todolist::internal::working
