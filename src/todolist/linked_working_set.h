// A working-todolist as section 3 of Barba and Morin's "Top-Down Skiplists" describes it, with
// insert and erase added. Recently used keys stay near the top, so finding x takes about log w(x)
// comparisons however large the set is. Read linked_set.h first. packed_working_set holds the same
// lists and is the one to use.
//
//   todolist::linked_working_set<std::string, std::compare_three_way> s;
//
// An access is an insert, or a find or contains that hits on a non-const set. w(x) counts the
// distinct keys accessed since x last was, x included. Const members change nothing.
//
// Iterators go forward only, and last until their key is erased. If a comparison throws, nothing
// has changed. If anything else does, the set leaks nothing but is fit only to be destroyed. A
// key's destructor may change the set. Its constructor and the comparator may not.
//
// cap and H are as in linked_set.h. room(i) is the floor of 1/ε + 1 times the rounded product
// behind cap(i). These hold between calls:
//
//   1. L_0 has at most room(0) keys.                  restore_top() sees to it.
//   2. Every key of L_i is in L_(i+1).                Keys are spliced in from the bottom up.
//   3. Of two neighbours in L_i, one is in L_(i-1).   A rebuild never passes over two in a row.
//   4. L_h holds all the keys.
//   5. L_i holds every x with w(x) <= cap(i).         x is among the first w(x) keys of Q.
//   6. H(n) <= h <= H(n) + 1.                         settle() sees to it.
//   7. Q holds the keys, most recently accessed first, and none has a label.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <list>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "todolist/epsilon.h"
#include "todolist/internal/linked_support.h"
#include "todolist/internal/thresholds.h"

namespace todolist {
namespace internal::facade {

template <class Key, class Compare>
class working_lists {
  static constexpr std::size_t no_label = SIZE_MAX;

  struct node;

  // A key's place in Q.
  struct entry {
    Key key;
    node* bottom = nullptr;        // Its node in L_h.
    std::size_t label = no_label;  // Its position in Q, from 1, while a rebuild needs that.
  };
  using cross_link = typename std::list<entry>::iterator;

  struct node {
    cross_link in_queue;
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
    const Key& operator*() const { return at_->in_queue->key; }
    const Key* operator->() const { return std::addressof(**this); }
    key_iterator& operator++() { return *this = key_iterator(at_->next); }
    key_iterator operator++(int) { return std::exchange(*this, key_iterator(at_->next)); }
    bool operator==(const key_iterator&) const = default;

   private:
    const node* at_ = nullptr;
  };
  using iterator = key_iterator<std::forward_iterator_tag>;

  working_lists() = default;
  working_lists(epsilon eps, const Compare& compare) : eps_(eps), compare_(compare) {}

  // The copy has the same lists and the same Q.
  working_lists(const working_lists& other) : working_lists(other.eps_, other.compare_) {
    const auto busy = other.guard_.reading();
    std::unordered_map<const entry*, cross_link> copy_of;
    for (const entry& e : other.queue_) copy_of[&e] = queue_.insert(queue_.end(), entry{e.key});
    set_height(other.height());
    for (int i = height(); i >= 0; --i) {
      node* tail = &list_at(i).sentinel;
      for (const node* u = other.list_at(i).sentinel.next; u != nullptr; u = u->next) {
        const auto copy = copy_of[&*u->in_queue];
        node* below = tail->down;
        if (below != nullptr) {
          while (below->next->in_queue != copy) below = below->next;
          below = below->next;
        }
        tail = list_at(i).insert_after(tail, copy, below);
        if (i == height()) copy->bottom = tail;
      }
    }
  }

  working_lists(working_lists&& other) noexcept(std::is_nothrow_copy_constructible_v<Compare>)
      : working_lists(other.eps_, other.compare_) {
    swap_lists(other);
  }

  working_lists& operator=(const working_lists& other) { return *this = working_lists(other); }

  working_lists& operator=(working_lists&& source) noexcept(
      std::is_nothrow_copy_constructible_v<Compare> && std::is_nothrow_swappable_v<Compare>) {
    working_lists other(std::move(source));  // It may live inside one of the old keys.
    std::ranges::swap(compare_, other.compare_);
    destroy_keys();
    std::swap(eps_, other.eps_);
    swap_lists(other);
    return *this;
  }

  ~working_lists() { destroy_keys(); }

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

  iterator lower_bound(const Key& x) const {
    const node* u = &list_at(0).sentinel;
    while (next_is_less(u, x)) u = u->next;
    while (u->down != nullptr) {
      u = u->down;
      if (next_is_less(u, x)) u = u->next;
    }
    return iterator(u->next);
  }

  iterator find(const Key& x) {
    path before;
    return search(&list_at(0).sentinel, x, before) ? access(before) : end();
  }

  iterator find(const Key& x) const {
    std::vector<const node*> before;
    if (!search(&list_at(0).sentinel, x, before)) return end();
    return iterator(before.back()->next->in_queue->bottom);
  }

  template <class K>
  std::pair<iterator, bool> insert(K&& x) {
    path before;
    if (search(&list_at(0).sentinel, x, before)) return {access(before), false};
    const auto busy = guard_.changing();
    const auto added = queue_.insert(queue_.begin(), entry{Key(std::forward<K>(x))});
    added->bottom = bottom_.insert_after(before.back(), added, nullptr);
    raise_next(before);
    settle();
    return {iterator(added->bottom), true};
  }

  size_type erase(const Key& x) {
    path before;
    if (!search(&list_at(0).sentinel, x, before)) return 0;
    std::list<entry> doomed;  // Destroys the key last, when the set is whole again.
    const auto busy = guard_.changing();
    const auto erased = before.back()->next->in_queue;
    // The search may have stopped early. The cross-links lead the rest of the way down.
    for (node* u = before.back()->down; u != nullptr; u = u->down) {
      while (u->next->in_queue != erased) u = u->next;
      before.push_back(u);
    }
    for (int i = 0; i <= height(); ++i) {
      node* u = before[index(i)];
      if (u->next != nullptr && u->next->in_queue == erased) list_at(i).erase_after(u);
    }
    doomed.splice(doomed.end(), queue_, erased);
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

    node* insert_after(node* u, cross_link in_queue, node* down) {
      u->next = new node{in_queue, u->next, down};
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

  // For each list from L_0 to the one where a search stopped, its last node before the key.
  using path = std::vector<node*>;

  static size_type index(int i) { return static_cast<size_type>(i); }
  list& list_at(int i) { return i == height() ? bottom_ : upper_[index(i)]; }
  const list& list_at(int i) const { return i == height() ? bottom_ : upper_[index(i)]; }

  static bool is_square(int i) {
    int root = 0;
    while (root * root < i) ++root;
    return root * root == i;
  }

  bool less(const Key& a, const Key& b) const {
    const auto busy = guard_.reading();
    return internal::before(compare_, a, b);
  }

  bool next_is_less(const node* u, const Key& x) const {
    return u->next != nullptr && less(u->next->in_queue->key, x);
  }

  // Moves u to x's predecessor in L_i, and says whether x was seen to follow it. Only L_0 can
  // take more than one step.
  template <class Node>
  bool search_list(int i, Node*& u, const Key& x) const {
    if constexpr (internal::three_way<Compare, Key>) {
      const auto busy = guard_.reading();
      while (u->next != nullptr) {
        const auto order = compare_(std::as_const(u->next->in_queue->key), x);
        if (!std::is_lt(order)) return std::is_eq(order);
        u = u->next;
        if (i > 0) break;
      }
      return false;
    } else {
      while (next_is_less(u, x)) {
        u = u->next;
        if (i > 0) break;
      }
      // Equality costs a second comparison, so only about √i of the first i lists test for it.
      const bool tests_equality = is_square(i) || i == height();
      return tests_equality && u->next != nullptr && !less(x, u->next->in_queue->key);
    }
  }

  // Searches from L_0's sentinel, u. After a hit x follows the path; a miss leaves the path whole.
  template <class Node>
  bool search(Node* u, const Key& x, std::vector<Node*>& before) const {
    const node* bound = nullptr;  // The key that the list above stopped before.
    for (int i = 0; i <= height(); ++i, u = u->down) {
      Node* const from = u;
      const bool hit = search_list(i, u, x);
      if (u == bound) u = from;  // Only a comparator that contradicts itself passes it.
      before.push_back(u);
      if (hit) return true;
      bound = u->next != nullptr ? u->next->down : nullptr;
    }
    return false;
  }

  // Accesses the key that follows the path. Nothing here takes time that grows with n.
  iterator access(const path& before) {
    const auto busy = guard_.changing();
    const auto found = before.back()->next->in_queue;
    queue_.splice(queue_.begin(), queue_, found);
    raise_next(before);
    restore_top();
    return iterator(found->bottom);
  }

  // Splices the key that follows the path's end into every list above that lacks it.
  void raise_next(const path& before) {
    node* below = before.back()->next;
    for (int i = static_cast<int>(before.size()) - 2; i >= 0; --i) {
      node* u = before[index(i)];
      if (u->next == nullptr || u->next->down != below) {
        list_at(i).insert_after(u, below->in_queue, below);
      }
      below = u->next;
    }
  }

  void settle() {
    const int least = internal::least_height(eps_, size());
    if (height() < least || height() > least + 1) {
      set_height(std::clamp(height(), least, least + 1));
      rebuild(height());
    } else {
      restore_top();
    }
  }

  // Rebuilds from the first list that is within its room, as L_h always is. If that is L_0, there
  // is nothing to do.
  void restore_top() {
    int i = 0;
    for (internal::threshold t(eps_); list_at(i).size > t.room(); t.descend()) ++i;
    rebuild(i);
  }

  // Remakes the lists above L_i. L_(j-1) takes from L_j the first cap(j-1) keys of Q, and each key
  // that comes just after one it passed over.
  void rebuild(int i) {
    if (i == 0) return;
    const size_type labelled = std::min<size_type>(size(), internal::threshold(eps_, i - 1).cap());
    auto e = queue_.begin();
    for (size_type position = 1; position <= labelled; ++position) (e++)->label = position;
    internal::tally_work(labelled);  // Only for the tests of amortized cost.

    for (int j = i; j > 0; --j) {
      const size_type recent = internal::threshold(eps_, j - 1).cap();
      list& above = list_at(j - 1);
      above.clear();
      node* tail = &above.sentinel;
      bool passed_over = false;
      for (node* u = list_at(j).sentinel.next; u != nullptr; u = u->next) {
        const bool take = passed_over || u->in_queue->label <= recent;
        if (take) tail = above.insert_after(tail, u->in_queue, u);
        passed_over = !take;
        internal::tally_work();
      }
    }

    while (e != queue_.begin()) (--e)->label = no_label;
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
      upper_.clear();
      bottom_.clear();
      std::list<entry>().swap(queue_);
    }
  }

  void swap_lists(working_lists& other) noexcept {
    guard_.require_idle();
    other.guard_.require_idle();
    queue_.swap(other.queue_);
    upper_.swap(other.upper_);
    std::swap(bottom_.sentinel, other.bottom_.sentinel);
    std::swap(bottom_.size, other.bottom_.size);
    for (working_lists* set : {this, std::addressof(other)}) {
      if (set->height() > 0) set->upper_.back().sentinel.down = &set->bottom_.sentinel;
    }
  }

  epsilon eps_;
  Compare compare_ = Compare();
  [[no_unique_address]] internal::reentry_guard guard_;
  std::list<entry> queue_;   // Q, which owns the keys
  std::vector<list> upper_;  // L_0 to L_(h-1)
  list bottom_;              // L_h, which no rebuild touches
};

}  // namespace internal::facade

// The interface. It is a class of its own so that one derived from it sees none of the names above.
template <class Key, class Compare = std::less<Key>>
class linked_working_set {
 public:
  using key_type = Key;
  using value_type = Key;
  using key_compare = Compare;
  using size_type = std::size_t;
  using iterator = typename internal::facade::working_lists<Key, Compare>::iterator;
  using const_iterator = iterator;

  linked_working_set() = default;
  explicit linked_working_set(const Compare& compare) : todolist_lists_(epsilon(), compare) {}
  explicit linked_working_set(epsilon eps, const Compare& compare = Compare())
      : todolist_lists_(eps, compare) {}

  iterator begin() const { return todolist_lists_.begin(); }
  iterator end() const { return todolist_lists_.end(); }
  size_type size() const { return todolist_lists_.size(); }
  bool empty() const { return todolist_lists_.empty(); }
  epsilon get_epsilon() const { return todolist_lists_.get_epsilon(); }
  int height() const { return todolist_lists_.height(); }

  // L_i, for i from 0 to height(). The next access or erase invalidates it.
  std::ranges::subrange<iterator> level(int i) const { return todolist_lists_.level(i); }

  iterator lower_bound(const Key& x) const { return todolist_lists_.lower_bound(x); }
  iterator find(const Key& x) const { return todolist_lists_.find(x); }
  bool contains(const Key& x) const { return find(x) != end(); }
  iterator find(const Key& x) { return todolist_lists_.find(x); }
  bool contains(const Key& x) { return find(x) != end(); }

  std::pair<iterator, bool> insert(const Key& x) { return todolist_lists_.insert(x); }
  std::pair<iterator, bool> insert(Key&& x) { return todolist_lists_.insert(std::move(x)); }
  size_type erase(const Key& x) { return todolist_lists_.erase(x); }

 private:
  friend struct internal::inspector<linked_working_set>;

  internal::facade::working_lists<Key, Compare> todolist_lists_;
};

}  // namespace todolist
