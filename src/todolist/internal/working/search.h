// Searches of the tree. None changes anything. Precondition of all: there is a key.
#pragma once

#include <compare>
#include <cstddef>
#include <memory>

#include "todolist/internal/choice.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/working/node.h"

namespace todolist::internal::working {

// Where a key is or would go. It starts uninitialized, since a search fills in all that is read.
struct place {
  node_id node;    // the first that is not before the key, or the anchor
  node_id before;  // the last node of L_0 that is before the key, or the anchor
  // The way on from the right child of `before`. path[depth] leads to the key's node, or to the
  // empty gap where it would go.
  std::ptrdiff_t depth;
  link path[most_lists + 1];
  bool turns_right[most_lists + 1];
};

// Fills in a place on the way down.
class trail {
 public:
  explicit trail(place& found) noexcept : found_(found) {}

  std::ptrdiff_t depth() const noexcept { return depth_; }

  // Steps past the node of `at`, and returns the child on that side.
  template <class Node>
  link turn(link at, Node& node, bool right) noexcept {
    const link child = link::pick(right, node.right(), node.left());
    const choice along_the_top = choice(right) & choice(at.reaches(0));
    found_.path[depth_] = at;
    found_.turns_right[depth_] = right;
    depth_ += 1 - along_the_top.count();
    before_ = along_the_top.pick(at.to(), before_);
    return child;
  }

  void stop_at(link at, node_id node) noexcept {
    found_.path[depth_] = at;
    back_to(depth_, node);
  }

  void back_to(std::ptrdiff_t depth, node_id node) noexcept {
    found_.node = node;
    found_.before = before_;
    found_.depth = depth;
  }

 private:
  place& found_;
  node_id before_ = anchor;
  std::ptrdiff_t depth_ = 0;
};

// The first node that the query does not pass, or the anchor.
template <class Node, class Query>
node_id first_not_passed(node_array<Node> nodes, const Query& query) {
  node_id bound = anchor;
  for (link at = nodes[anchor].right(); !at.empty();) {
    Node& node = nodes[at.to()];
    // With no branch the processor cannot guess the next node, so both are loaded.
    internal::prefetch(std::addressof(nodes[node.left().to()]));
    internal::prefetch(std::addressof(nodes[node.right().to()]));
    const bool passes = query.passes(node.key);
    bound = choice(passes).pick(bound, at.to());
    at = link::pick(passes, node.right(), node.left());
  }
  return bound;
}

// Where equality costs nothing more, the search stops at the key's own node.
template <class Node, class Query>
bool search_three_way(node_array<Node> nodes, const Query& query, place& found) {
  trail way(found);
  node_id bound = anchor;
  link at = nodes[anchor].right();
  while (!at.empty()) {
    Node& node = nodes[at.to()];
    bool passes = false;
    bool hit = false;
    if constexpr (Query::is_number) {
      passes = query.passes(node.key);
      hit = passes == query.precedes(node.key);
    } else {
      const std::partial_ordering order = query.order_of(node.key);
      passes = std::is_lt(order);
      hit = std::is_eq(order);
    }
    if (hit) {
      way.stop_at(at, at.to());
      return true;
    }
    bound = choice(passes).pick(bound, at.to());
    at = way.turn(at, node, passes);
  }
  way.stop_at(at, bound);
  return false;
}

// Tests for equality on leaving each list whose index is a square, and L_h, unless the same key has
// failed that test already.
template <class Node, class Query>
bool search_two_way(node_array<Node> nodes, const Query& query, place& found) {
  trail way(found);
  node_id bound = anchor;
  node_id unequal = anchor;
  std::ptrdiff_t bound_depth = 0;
  link at = nodes[anchor].right();
  for (int root = 0;; ++root) {
    while (at.top() <= root * root) {
      Node& node = nodes[at.to()];
      const bool passes = query.passes(node.key);
      bound = choice(passes).pick(bound, at.to());
      bound_depth = choice(passes).pick(bound_depth, way.depth());
      at = way.turn(at, node, passes);
    }
    if (bound != unequal && !query.precedes(nodes[bound].key)) {
      way.back_to(bound_depth, bound);
      return true;
    }
    if (at.empty()) break;
    unequal = bound;
  }
  way.stop_at(at, bound);
  return false;
}

// Returns whether the key is there.
template <class Node, class Query>
bool search(node_array<Node> nodes, const Query& query, place& found) {
  if constexpr (Query::is_number || Query::is_three_way) {
    return working::search_three_way(nodes, query, found);
  } else {
    return working::search_two_way(nodes, query, found);
  }
}

// The place of a given node, without comparisons: its bounds are where the path turns left.
template <class Node>
void search_for_node(node_array<Node> nodes, node_id target, place& found) noexcept {
  node_id bounds[most_lists];
  int count = 0;
  for (node_id at = target; at != anchor; at = nodes[at].bound) bounds[count++] = at;
  trail way(found);
  link at = nodes[anchor].right();
  while (at.to() != target) {
    const bool right = at.to() != bounds[count - 1];
    count -= right ? 0 : 1;
    at = way.turn(at, nodes[at.to()], right);
  }
  way.stop_at(at, target);
}

// Stands on a key of L_i. A pass over the whole list takes time in proportion to its length.
template <class Node>
struct list_walker {
  node_array<Node> nodes;
  node_id at = anchor;
  int i = 0;

  static list_walker after(node_array<Node> nodes, node_id before, int i) noexcept {
    node_id next = before == anchor ? anchor : nodes[before].bound;
    for (link to = nodes[before].right(); to.top() <= i; to = nodes[next].left()) next = to.to();
    return next == anchor ? list_walker{} : list_walker{nodes, next, i};
  }

  const auto& key() const noexcept { return nodes[at].key.key(); }
  void advance() noexcept { *this = after(nodes, at, i); }
  bool operator==(const list_walker&) const noexcept = default;
};

}  // namespace todolist::internal::working
