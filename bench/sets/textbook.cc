// The paper's rivals that no library has. A position is a pointer to the key.
#include <bit>
#include <new>

#include "bench/core/draws.h"
#include "bench/sets/contender.h"

namespace todolist::bench {
namespace {

// Pugh's: a key rises a list with probability 1/2, and a node is one allocation.
template <class Key, class Compare>
class skiplist_set {
 public:
  using key_type = Key;

  skiplist_set() = default;
  skiplist_set(const skiplist_set&) = delete;
  skiplist_set& operator=(const skiplist_set&) = delete;

  ~skiplist_set() {
    for (node* next = head_[0]; next != nullptr;) {
      node* dead = std::exchange(next, next->links()[0]);
      std::destroy_at(dead);
      ::operator delete(dead);
    }
  }

  std::pair<const Key*, bool> insert(const Key& key) {
    std::array<node**, most_lists> before;
    node* next = descend(key, [&](int list, node** links) { before[list] = links; });
    if (next != nullptr && !less_(key, next->key)) return {&next->key, false};

    const int height = 1 + std::countr_zero(random_() | std::uint64_t{1} << (most_lists - 1));
    for (; lists_ < height; ++lists_) before[lists_] = head_.data();
    node* fresh = new (::operator new(sizeof(node) + height * sizeof(node*))) node{key};
    for (int list = 0; list < height; ++list) {
      fresh->links()[list] = std::exchange(before[list][list], fresh);
    }
    ++size_;
    return {&fresh->key, true};
  }

  const Key* lower_bound(const Key& key) {
    const node* next = descend(key, [](int, node**) {});
    return next == nullptr ? nullptr : &next->key;
  }

  const Key* end() const { return nullptr; }
  std::size_t size() const { return size_; }

 private:
  static constexpr int most_lists = 32;

  struct alignas(void*) node {
    Key key;
    node** links() { return reinterpret_cast<node**>(this + 1); }
  };

  // Returns the first node not below `key`, and shows `visit` where it left each list. As Pugh
  // suggests, the node that stopped it in one list is not compared again in the next.
  node* descend(const Key& key, auto visit) {
    node** links = head_.data();
    node* stop = nullptr;
    for (int list = lists_ - 1; list >= 0; --list) {
      while (links[list] != stop && less_(links[list]->key, key)) links = links[list]->links();
      stop = links[list];
      visit(list, links);
    }
    return stop;
  }

  std::array<node*, most_lists> head_{};
  int lists_ = 0;
  std::size_t size_ = 0;
  Compare less_;
  std::mt19937_64 random_;
};

template <class Key, class Compare>
class array_set {
 public:
  using key_type = Key;

  std::size_t build(std::span<const Key> keys) {
    keys_ = sorted_distinct<Key>({keys.begin(), keys.end()});
    keys_.shrink_to_fit();
    return size();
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

  std::size_t build(std::span<const Key> keys) {
    const std::vector<Key> sorted = sorted_distinct<Key>({keys.begin(), keys.end()});
    nodes_.clear();
    nodes_.reserve(sorted.size());
    root_ = subtree(sorted);
    return size();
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

  const node* subtree(std::span<const Key> sorted) {
    if (sorted.empty()) return nullptr;
    const std::size_t middle = sorted.size() / 2;
    node& root = nodes_.emplace_back(node{sorted[middle], nullptr, nullptr});
    root.left = subtree(sorted.first(middle));
    root.right = subtree(sorted.subspan(middle + 1));
    return &root;
  }

  std::vector<node> nodes_;
  const node* root_ = nullptr;
};

}  // namespace

structure<int> skiplist() { return structure_of<skiplist_set, int>("skiplist"); }
structure<int> sorted_array() { return structure_of<array_set, int>("sorted array"); }
structure<int> static_tree() { return structure_of<preorder_tree, int>("static tree"); }

}  // namespace todolist::bench
