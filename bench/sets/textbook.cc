// The paper's rivals that no library has, for keys that need no destructor.
#include <bit>
#include <new>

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
    while (head_[0] != nullptr) ::operator delete(std::exchange(head_[0], head_[0]->links()[0]));
  }

  std::pair<const Key*, bool> insert(const Key& key) {
    std::array<node**, most_lists> before;
    node* next = descend(key, [&](int list, node** links) { before[list] = links; });
    if (next != nullptr && !Compare()(key, next->key)) return {&next->key, false};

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
      while (links[list] != stop && Compare()(links[list]->key, key)) links = links[list]->links();
      stop = links[list];
      visit(list, links);
    }
    return stop;
  }

  std::array<node*, most_lists> head_{};
  int lists_ = 0;
  std::size_t size_ = 0;
  std::mt19937_64 random_;
};

template <class Key, class Compare>
struct array_set : std::vector<Key> {
  using key_type = Key;

  void build(std::span<const Key> sorted) { this->assign(sorted.begin(), sorted.end()); }

  auto lower_bound(const Key& key) const {
    return std::lower_bound(this->begin(), this->end(), key, Compare());
  }
};

// Perfectly balanced and laid out in pre-order, so a left child lies right after its parent.
template <class Key, class Compare>
struct preorder_tree {
  using key_type = Key;

  struct node {
    Key key;
    const node* left = nullptr;
    const node* right = nullptr;
  };

  // Returns the root of what it has added. Only the first call has to make room.
  const node* build(std::span<const Key> sorted) {
    if (sorted.empty()) return nullptr;
    nodes.reserve(sorted.size());
    const std::size_t middle = sorted.size() / 2;
    node& root = nodes.emplace_back(sorted[middle]);
    root.left = build(sorted.first(middle));
    root.right = build(sorted.subspan(middle + 1));
    return &root;
  }

  const Key* lower_bound(const Key& key) const {
    const Key* least = nullptr;
    for (const node* at = nodes.data(); at != nullptr;) {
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
  std::size_t size() const { return nodes.size(); }

  std::vector<node> nodes;
};

const named_set<skiplist_set, int> skiplist("skiplist");
const named_set<array_set, int> sorted_array("sorted array");
const named_set<preorder_tree, int> static_tree("static tree");

}  // namespace
}  // namespace todolist::bench
