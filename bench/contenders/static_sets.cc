// The paper's two baselines as contenders. They are built once and only searched. A position is a
// pointer to the key.
#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {
namespace {

template <class Key, class Compare>
class array_set {
 public:
  using key_type = Key;

  void assign(std::span<const Key> keys) {
    keys_ = sorted_distinct<Key>({keys.begin(), keys.end()});
    keys_.shrink_to_fit();
  }

  const Key* lower_bound(const Key& key) const {
    return std::lower_bound(keys_.data(), end(), key, Compare());
  }

  const Key* end() const { return keys_.data() + keys_.size(); }
  std::size_t size() const { return keys_.size(); }

 private:
  std::vector<Key> keys_;
};

// Perfectly balanced and laid out in pre-order, so a left child lies right after its parent.
template <class Key, class Compare>
class preorder_tree {
 public:
  using key_type = Key;

  void assign(std::span<const Key> keys) {
    const std::vector<Key> sorted = sorted_distinct<Key>({keys.begin(), keys.end()});
    nodes_.clear();
    nodes_.reserve(sorted.size());
    root_ = build(sorted);
  }

  const Key* lower_bound(const Key& key) const {
    const Key* least = nullptr;
    for (const node* at = root_; at != nullptr;) {
      if (Compare()(at->key, key)) {
        at = at->right;
      } else {
        least = &at->key;
        at = at->left;
      }
    }
    return least;
  }

  const Key* end() const { return nullptr; }
  std::size_t size() const { return nodes_.size(); }

 private:
  struct node {
    Key key;
    const node* left;
    const node* right;
  };

  const node* build(std::span<const Key> sorted) {
    if (sorted.empty()) return nullptr;
    const std::size_t middle = sorted.size() / 2;
    node& root = nodes_.emplace_back(node{sorted[middle], nullptr, nullptr});
    root.left = build(sorted.first(middle));
    root.right = build(sorted.subspan(middle + 1));
    return &root;
  }

  std::vector<node> nodes_;
  const node* root_ = nullptr;
};

}  // namespace

structure<int> sorted_array() {
  return structure_of<array_set, int, searches_only>("sorted array");
}
structure<int> static_tree() {
  return structure_of<preorder_tree, int, searches_only>("static tree");
}

}  // namespace todolist::bench
