// Pugh's skiplist as a contender: a key rises a list with probability 1/2, and a node is one
// allocation that holds the key and its links.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <random>
#include <utility>

#include "bench/contenders/contenders.h"
#include "bench/contenders/timed_loops.h"

namespace todolist::bench {
namespace {

// A position is a pointer to the key, and end() is null.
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

}  // namespace

structure<int> skiplist() { return structure_of<skiplist_set, int, searches_only>("skiplist"); }

}  // namespace todolist::bench
