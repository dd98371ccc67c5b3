// A todolist as section 2 of Barba and Morin's "Top-Down Skiplists" describes it: singly linked
// lists L_0 (top) to L_h (bottom), each behind a sentinel, joined by down pointers. Read this to
// learn or port the structure. packed_set holds the same lists. To use one, see the README.
//
//   todolist::linked_set<int> s(todolist::epsilon{0.35});
//   s.insert(7);
//   for (int key : s.level(s.height())) ...
//
// Iterators go forward only, and last until their key is erased. If a comparison throws, nothing
// has changed. If anything else does, the set leaks nothing but is fit only to be destroyed. A
// key's destructor may change the set. Its constructor and the comparator may not.
//
// Let cap(i) be the floor of a product of i factors 2 - ε, rounded at each step, and H(n) the least
// i with n <= cap(i). With n keys, these hold between calls:
//
//   1. L_0 has at most one key.                       Settle's rule 3 restores this.
//   2. Every key of L_i is in L_(i+1).                Keys are spliced in from the bottom up.
//   3. Of two neighbours in L_i, one is in L_(i-1).   Erase raises the successor to fill the hole.
//   4. L_h holds all the keys.
//   5. H(n) <= h <= H(n) + 1.                         Rule 1.
//   6. The lists have at most 4n nodes in all.        Rule 2.
//
// By 1 and 3 a search takes at most one step in each list, so it makes at most h + 1 comparisons,
// and one more to test for equality. An update takes O(log n / ε) amortized time.
//
// No other file needs reading. internal::threshold steps through cap(0), cap(1) and so on, and
// least_height is H. before(compare, a, b) is a < b, and fail throws. guard_, tally_work and
// inspector serve checked builds and tests, and a port can leave them out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "todolist/epsilon.h"
#include "todolist/internal/linked_support.h"
#include "todolist/internal/thresholds.h"

namespace todolist {
namespace internal::facade {

template <class Key, class Compare>
class plain_lists {
  struct node {
    const Key* key = nullptr;  // Shared by all the nodes of one key, and owned by the one in L_h.
    node* next = nullptr;
    node* down = nullptr;
  };

 public:
  using size_type = std::size_t;

  // Category is a parameter so that lookup by argument finds std::next and the like.
  template <class Category>
  class key_iterator {
   public:
    using iterator_category = Category;
    using value_type = Key;
    using difference_type = std::ptrdiff_t;

    key_iterator() = default;
    explicit key_iterator(const node* at) : at_(at) {}
    const Key& operator*() const { return *at_->key; }
    const Key* operator->() const { return at_->key; }
    key_iterator& operator++() { return *this = key_iterator(at_->next); }
    key_iterator operator++(int) { return std::exchange(*this, key_iterator(at_->next)); }
    bool operator==(const key_iterator&) const = default;

   private:
    const node* at_ = nullptr;
  };
  using iterator = key_iterator<std::forward_iterator_tag>;

  plain_lists() = default;
  plain_lists(epsilon eps, const Compare& compare) : eps_(eps), compare_(compare) {}

  // The copy has the same lists.
  plain_lists(const plain_lists& other) : plain_lists(other.eps_, other.compare_) {
    const auto busy = other.guard_.reading();
    node* tail = &bottom_.sentinel;
    for (const Key& key : other) tail = add_key_after(tail, key);
    set_height(other.height());
    for (int i = height() - 1; i >= 0; --i) {
      tail = &list_at(i).sentinel;
      node* below = tail->down;
      const node* original = &other.list_at(i + 1).sentinel;
      for (const node* u = other.list_at(i).sentinel.next; u != nullptr; u = u->next) {
        for (; original != u->down; original = original->next) below = below->next;
        tail = list_at(i).insert_after(tail, below->key, below);
      }
    }
  }

  plain_lists(plain_lists&& other) noexcept(std::is_nothrow_copy_constructible_v<Compare>)
      : plain_lists(other.eps_, other.compare_) {
    swap_lists(other);
  }

  plain_lists& operator=(const plain_lists& other) { return *this = plain_lists(other); }

  plain_lists& operator=(plain_lists&& source) noexcept(
      std::is_nothrow_copy_constructible_v<Compare> && std::is_nothrow_swappable_v<Compare>) {
    plain_lists other(std::move(source));  // It may live inside one of the old keys.
    std::ranges::swap(compare_, other.compare_);
    destroy_keys();
    std::swap(eps_, other.eps_);
    swap_lists(other);
    return *this;
  }

  ~plain_lists() { destroy_keys(); }

  iterator begin() const { return iterator(bottom_.sentinel.next); }
  iterator end() const { return iterator(); }
  size_type size() const { return bottom_.size; }
  bool empty() const { return size() == 0; }
  epsilon get_epsilon() const { return eps_; }
  int height() const { return static_cast<int>(upper_.size()); }

  std::ranges::subrange<iterator> level(int i) const {
    if (i < 0 || i > height()) internal::fail<std::out_of_range>("level(i) needs 0 <= i <= h");
    return {iterator(list_at(i).sentinel.next), iterator()};
  }

  iterator lower_bound(const Key& x) const { return iterator(predecessor(x)->next); }

  iterator find(const Key& x) const {
    const node* u = predecessor(x);
    return next_equals(u, x) ? iterator(u->next) : end();
  }

  template <class K>
  std::pair<iterator, bool> insert(K&& x) {
    const path before = predecessors(x);
    if (next_equals(before.back(), x)) return {iterator(before.back()->next), false};
    const auto busy = guard_.changing();
    const node* added = add_key_after(before.back(), std::forward<K>(x));
    raise_next(before);
    settle();
    return {iterator(added), true};
  }

  size_type erase(const Key& x) {
    const path before = predecessors(x);
    if (!next_equals(before.back(), x)) return 0;
    const std::unique_ptr<const Key> erased(before.back()->next->key);
    const auto busy = guard_.changing();
    for (int i = 0; i <= height(); ++i) {
      node* u = before[index(i)];
      if (u->next != nullptr && u->next->key == erased.get()) list_at(i).erase_after(u);
    }
    if (before.back()->next != nullptr) raise_next(before);
    settle();
    return 1;
  }

 private:
  template <class>
  friend struct internal::inspector;

  // One L_i. It owns its nodes.
  struct list {
    node sentinel;
    size_type size = 0;

    list() = default;
    list(const list&) = delete;
    list& operator=(const list&) = delete;
    ~list() { clear(); }

    node* insert_after(node* u, const Key* key, node* down) {
      u->next = new node{key, u->next, down};
      ++size;
      return u->next;
    }
    void erase_after(node* u) {
      delete std::exchange(u->next, u->next->next);
      --size;
    }
    void clear() {
      while (sentinel.next != nullptr) erase_after(&sentinel);
    }
  };

  // For each list, L_0 first, its last node before some key.
  using path = std::vector<node*>;

  static size_type index(int i) { return static_cast<size_type>(i); }
  list& list_at(int i) { return i == height() ? bottom_ : upper_[index(i)]; }
  const list& list_at(int i) const { return i == height() ? bottom_ : upper_[index(i)]; }

  bool less(const Key& a, const Key& b) const {
    const auto busy = guard_.reading();
    return internal::before(compare_, a, b);
  }

  bool next_is_less(const node* u, const Key& x) const {
    return u->next != nullptr && less(*u->next->key, x);
  }

  // Requires that the next key is not less than x.
  bool next_equals(const node* u, const Key& x) const {
    return u->next != nullptr && !less(x, *u->next->key);
  }

  // The last node of L_h before x: the paper's FindPredecessor.
  const node* predecessor(const Key& x) const {
    for (const node* u = &list_at(0).sentinel;; u = u->down) {
      if (next_is_less(u, x)) u = u->next;
      if (u->down == nullptr) return u;
    }
  }

  // The same search, noting where it leaves each list. It never passes `bound`, the key that the
  // list above stopped before, so the path is safe to splice at even if the comparator contradicts
  // itself.
  path predecessors(const Key& x) {
    path before;
    before.reserve(index(height()) + 1);
    const node* bound = nullptr;
    for (node* u = &list_at(0).sentinel; u != nullptr; u = u->down) {
      if (next_is_less(u, x) && u->next != bound) u = u->next;
      before.push_back(u);
      bound = u->next != nullptr ? u->next->down : nullptr;
    }
    return before;
  }

  template <class K>
  node* add_key_after(node* u, K&& x) {
    auto key = std::make_unique<const Key>(std::forward<K>(x));
    node* added = bottom_.insert_after(u, nullptr, nullptr);
    added->key = key.release();
    return added;
  }

  // Splices the key that follows the path in L_h into every list that lacks it.
  void raise_next(const path& before) {
    node* below = before.back()->next;
    for (int i = height() - 1; i >= 0; --i) {
      node* u = before[index(i)];
      if (u->next == nullptr || u->next->down != below) {
        list_at(i).insert_after(u, below->key, below);
      }
      below = u->next;
    }
  }

  // Applies the first rule that is called for, and only that one.
  void settle() {
    const int least = internal::least_height(eps_, size());
    if (height() < least || height() > least + 1) {  // Rule 1
      set_height(std::clamp(height(), least, least + 1));
      rebuild(height());
    } else if (node_count() > 4 * size()) {  // Rule 2
      rebuild(height());
    } else if (list_at(0).size > 1) {  // Rule 3. L_h is within its cap, so the loop ends.
      int i = 0;
      for (internal::threshold t(eps_); list_at(i).size > t.cap(); t.descend()) ++i;
      rebuild(i);
    }
  }

  // Remakes the lists above L_i, each from the 2nd, 4th, 6th... keys of the one below it.
  void rebuild(int i) {
    for (int j = i; j > 0; --j) {
      list& above = list_at(j - 1);
      above.clear();
      node* tail = &above.sentinel;
      bool take = false;
      for (node* u = list_at(j).sentinel.next; u != nullptr; u = u->next) {
        if (take) tail = above.insert_after(tail, u->key, u);
        take = !take;
        internal::tally_work();  // Only for the tests of amortized cost.
      }
    }
  }

  size_type node_count() const {
    size_type count = bottom_.size;
    for (const list& upper : upper_) count += upper.size;
    return count;
  }

  // Leaves h empty lists above L_h.
  void set_height(int h) {
    upper_ = std::vector<list>(index(h));
    for (int i = 0; i < h; ++i) list_at(i).sentinel.down = &list_at(i + 1).sentinel;
  }

  // The keys leave the set before they are destroyed, since a destructor may use it.
  void destroy_keys() noexcept {
    guard_.require_idle();
    while (!empty()) {
      list doomed;
      std::swap(doomed.sentinel, bottom_.sentinel);
      std::swap(doomed.size, bottom_.size);
      upper_.clear();
      for (const node* u = doomed.sentinel.next; u != nullptr; u = u->next) delete u->key;
    }
  }

  void swap_lists(plain_lists& other) noexcept {
    guard_.require_idle();
    other.guard_.require_idle();
    upper_.swap(other.upper_);
    std::swap(bottom_.sentinel, other.bottom_.sentinel);
    std::swap(bottom_.size, other.bottom_.size);
    for (plain_lists* set : {this, std::addressof(other)}) {
      if (set->height() > 0) set->upper_.back().sentinel.down = &set->bottom_.sentinel;
    }
  }

  epsilon eps_;
  Compare compare_ = Compare();
  [[no_unique_address]] internal::reentry_guard guard_;
  std::vector<list> upper_;  // L_0 to L_(h-1)
  list bottom_;              // L_h, which no rebuild touches
};

}  // namespace internal::facade

// The interface. It is a class of its own so that one derived from it sees none of the names above.
template <class Key, class Compare = std::less<Key>>
class linked_set {
 public:
  using key_type = Key;
  using value_type = Key;
  using key_compare = Compare;
  using size_type = std::size_t;
  using iterator = typename internal::facade::plain_lists<Key, Compare>::iterator;
  using const_iterator = iterator;

  linked_set() = default;
  explicit linked_set(const Compare& compare) : todolist_lists_(epsilon(), compare) {}
  explicit linked_set(epsilon eps, const Compare& compare = Compare())
      : todolist_lists_(eps, compare) {}

  iterator begin() const { return todolist_lists_.begin(); }
  iterator end() const { return todolist_lists_.end(); }
  size_type size() const { return todolist_lists_.size(); }
  bool empty() const { return todolist_lists_.empty(); }
  epsilon get_epsilon() const { return todolist_lists_.get_epsilon(); }
  int height() const { return todolist_lists_.height(); }

  // L_i, for i from 0 to height(). The next insert or erase invalidates it.
  std::ranges::subrange<iterator> level(int i) const { return todolist_lists_.level(i); }

  iterator lower_bound(const Key& x) const { return todolist_lists_.lower_bound(x); }
  iterator find(const Key& x) const { return todolist_lists_.find(x); }
  bool contains(const Key& x) const { return find(x) != end(); }

  std::pair<iterator, bool> insert(const Key& x) { return todolist_lists_.insert(x); }
  std::pair<iterator, bool> insert(Key&& x) { return todolist_lists_.insert(std::move(x)); }
  size_type erase(const Key& x) { return todolist_lists_.erase(x); }

 private:
  friend struct internal::inspector<linked_set>;

  internal::facade::plain_lists<Key, Compare> todolist_lists_;
};

}  // namespace todolist
