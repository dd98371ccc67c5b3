// The working-todolist of Barba and Morin's "Top-Down Skiplists", with insert and erase added, in
// the order and the words of docs/algorithm.md. Read linked_set.h first.
//
// An access is any insert, or a find that succeeds on a set that is not const. w(x) counts the
// different keys accessed since x last was, x among them. Between calls:
//
//   Property 1  L_0 has at most room(0) keys.
//   Property 2  Each key of a list is in the list below.
//   Property 3  No two adjacent keys of a list are both missing from the list above.
//   Property 4  L_h is the set.
//   Property 5  A key x with w(x) <= cap(i) is in L_i.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <ranges>
#include <unordered_map>
#include <utility>
#include <vector>

#include "todolist/epsilon.h"
#include "todolist/internal/binary64.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/level_range.h"

namespace todolist {

template <class Key, class Compare = std::less<Key>>
class linked_working_set {
  struct node;

  static constexpr std::size_t no_label = SIZE_MAX;
  struct entry {
    Key key;
    node* bottom = nullptr;        // Its node in L_h.
    std::size_t label = no_label;  // Its position in Q, while a rebuild needs that.
  };
  using cross_link = typename std::list<entry>::iterator;

  struct node {
    cross_link in_queue;
    node* next = nullptr;
    node* down = nullptr;
  };

  struct list {
    node sentinel;
    std::size_t size = 0;

    node* insert_after(node* u, cross_link in_queue, node* down) {
      u->next = new node{in_queue, u->next, down};
      ++size;
      return u->next;
    }
    void erase_after(node* u) {
      delete std::exchange(u->next, u->next->next);
      --size;
    }
  };

  epsilon eps_;
  Compare compare_ = Compare();
  std::list<entry> queue_;   // Q: the keys by latest access, newest first
  std::vector<list> upper_;  // L_0 to L_(h-1)
  list bottom_;              // L_h

  std::size_t h() const { return upper_.size(); }
  list& L(std::size_t i) { return i < h() ? upper_[i] : bottom_; }
  const list& L(std::size_t i) const { return i < h() ? upper_[i] : bottom_; }

  // cap(i) = ⌊p(i)⌋ and room(i) = ⌊(1/ε + 1) × p(i)⌋, where p(0) = 1 and p(i + 1) = p(i) × (2 - ε).
  static std::size_t cap(double p) { return static_cast<std::size_t>(p); }
  std::size_t room(double p) const {
    const double factor = internal::binary64::sum(internal::binary64::reciprocal(eps_.value()), 1);
    return static_cast<std::size_t>(internal::binary64::product(factor, p));
  }
  double next_p(double p) const {
    return internal::binary64::product(p, internal::binary64::difference(2, eps_.value()));
  }

  std::size_t H(std::size_t n) const {
    std::size_t i = 0;
    for (double p = 1; n > cap(p); p = next_p(p)) ++i;
    return i;
  }

  static bool is_square(std::size_t i) {
    std::size_t root = 0;
    while (root * root < i) ++root;
    return root * root == i;
  }

  static const Key& key_of(const node* u) { return u->in_queue->key; }
  bool less(const Key& a, const Key& b) const { return internal::before(compare_, a, b); }

  // Steps u along L_i, and says whether x was seen to follow it. Only L_0 needs more than one step.
  template <class Node>
  bool search_list(std::size_t i, Node*& u, const Key& x) const {
    while (u->next != nullptr) {
      if constexpr (internal::three_way<Compare, Key>) {
        const auto order = compare_(key_of(u->next), x);
        if (!std::is_lt(order)) return std::is_eq(order);
      } else if (!less(key_of(u->next), x)) {
        break;
      }
      u = u->next;
      if (i > 0) break;
    }
    const bool tests_equality = !internal::three_way<Compare, Key> && (is_square(i) || i == h());
    return tests_equality && u->next != nullptr && !less(x, key_of(u->next));
  }

  // Search, from u, the sentinel of L_0. If x is found, the path ends there and x follows it.
  template <class Node>
  bool search(Node* u, const Key& x, std::vector<Node*>& path) const {
    const node* bound = nullptr;  // The key that stopped the search in the list above.
    for (std::size_t i = 0; i <= h(); ++i, u = u->down) {
      Node* const from = u;
      const bool found = search_list(i, u, x);
      if (u == bound) u = from;  // So the path is safe to splice at whatever the comparator says.
      path.push_back(u);
      if (found) return true;
      bound = u->next != nullptr ? u->next->down : nullptr;
    }
    return false;
  }

  struct walker {
    const node* at = nullptr;
    const Key& key() const { return key_of(at); }
    void advance() { at = at->next; }
    bool operator==(const walker&) const = default;
  };

 public:
  using iterator = typename internal::level_range<Key, walker>::iterator;

  iterator lower_bound(const Key& x) const {
    const node* u = &L(0).sentinel;
    while (u->next != nullptr && less(key_of(u->next), x)) u = u->next;
    while (u->down != nullptr) {
      u = u->down;
      if (u->next != nullptr && less(key_of(u->next), x)) u = u->next;
    }
    return iterator(walker{u->next});
  }

  iterator find(const Key& x) const {
    std::vector<const node*> path;
    if (!search(&L(0).sentinel, x, path)) return end();
    return iterator(walker{path.back()->next->in_queue->bottom});
  }
  iterator find(const Key& x) {
    std::vector<node*> path;
    return search(&L(0).sentinel, x, path) ? access(path) : end();
  }

  std::pair<iterator, bool> insert(const Key& x) { return add(x); }
  std::pair<iterator, bool> insert(Key&& x) { return add(std::move(x)); }

  std::size_t erase(const Key& x) {
    std::vector<node*> path;
    if (!search(&L(0).sentinel, x, path)) return 0;
    const cross_link erased = path.back()->next->in_queue;
    for (node* u = path.back()->down; u != nullptr; u = u->down) {  // The rest of the path
      while (u->next->in_queue != erased) u = u->next;
      path.push_back(u);
    }
    for (std::size_t i = 0; i <= h(); ++i) {
      if (path[i]->next != nullptr && path[i]->next->in_queue == erased) L(i).erase_after(path[i]);
    }
    std::list<entry> doomed;  // Dies when the set is whole.
    doomed.splice(doomed.end(), queue_, erased);
    if (path.back()->next != nullptr) raise_next(path);
    settle();
    return 1;
  }

 private:
  template <class K>
  std::pair<iterator, bool> add(K&& x) {
    std::vector<node*> path;
    if (search(&L(0).sentinel, x, path)) return {access(path), false};
    const auto added = queue_.insert(queue_.begin(), entry{Key(std::forward<K>(x))});
    added->bottom = bottom_.insert_after(path.back(), added, nullptr);
    raise_next(path);
    settle();
    return {iterator(walker{added->bottom}), true};
  }

  // Accesses the key that follows the path. n stays, so of the rules only the third can apply.
  iterator access(const std::vector<node*>& path) {
    const cross_link found = path.back()->next->in_queue;
    queue_.splice(queue_.begin(), queue_, found);
    raise_next(path);
    rule_3();
    return iterator(walker{found->bottom});
  }

  // Adds the key that follows the end of the path to every list above that lacks it.
  void raise_next(const std::vector<node*>& path) {
    for (std::size_t i = path.size() - 1; i > 0; --i) {
      node* u = path[i - 1];
      node* below = path[i]->next;
      if (u->next == nullptr || u->next->down != below) {
        L(i - 1).insert_after(u, below->in_queue, below);
      }
    }
  }

  void settle() {
    const std::size_t least = H(size());
    if (h() < least || h() > least + 1) {  // Rule 1
      set_height(std::clamp(h(), least, least + 1));
      rebuild(h());
    } else {
      rule_3();
    }
  }

  // Rebuilds from the first list that is within its room, as L_h always is.
  void rule_3() {
    std::size_t i = 0;
    for (double p = 1; L(i).size > room(p); p = next_p(p)) ++i;
    rebuild(i);
  }

  // Replaces each list above L_i. L_(j-1) takes from L_j the first cap(j - 1) keys of Q, and each
  // key whose predecessor it did not take.
  void rebuild(std::size_t i) {
    if (i == 0) return;
    std::vector<std::size_t> caps;
    for (double p = 1; caps.size() < i; p = next_p(p)) caps.push_back(cap(p));

    const std::size_t labelled = std::min<std::size_t>(size(), caps.back());
    auto e = queue_.begin();
    for (std::size_t position = 1; position <= labelled; ++position) (e++)->label = position;
    internal::tally.work += labelled;  // Only for the checks of amortized cost.

    clear_above(i);
    for (std::size_t j = i; j > 0; --j) {
      node* tail = &L(j - 1).sentinel;
      bool passed_over = false;
      for (node* u = L(j).sentinel.next; u != nullptr; u = u->next) {
        const bool take = passed_over || u->in_queue->label <= caps[j - 1];
        if (take) tail = L(j - 1).insert_after(tail, u->in_queue, u);
        passed_over = !take;
        ++internal::tally.work;
      }
    }

    while (e != queue_.begin()) (--e)->label = no_label;
  }

  void clear_above(std::size_t i) {
    for (std::size_t j = 0; j < i; ++j) {
      while (L(j).size > 0) L(j).erase_after(&L(j).sentinel);
    }
  }

  // Leaves so many empty lists above L_h.
  void set_height(std::size_t height) {
    clear_above(h());
    upper_.assign(height, list());
    for (std::size_t i = 0; i < h(); ++i) L(i).sentinel.down = &L(i + 1).sentinel;
  }

  // ---- That is the whole algorithm. The rest makes a C++ container of it.

  // The keys leave the set before they are destroyed, since a key's destructor may use it.
  void destroy_keys() noexcept {
    do {
      clear_above(h() + 1);
      set_height(0);
      std::list<entry>().swap(queue_);
    } while (!empty());
  }

  void take_lists(linked_working_set& other) noexcept {
    queue_.swap(other.queue_);
    upper_ = std::exchange(other.upper_, {});
    bottom_ = std::exchange(other.bottom_, {});
    if (h() > 0) upper_.back().sentinel.down = &bottom_.sentinel;
  }

  friend struct internal::inspector<linked_working_set>;

 public:
  using key_type = Key;
  using value_type = Key;
  using key_compare = Compare;
  using size_type = std::size_t;
  using const_iterator = iterator;

  linked_working_set() = default;
  explicit linked_working_set(const Compare& compare) : compare_(compare) {}
  explicit linked_working_set(epsilon eps, const Compare& compare = Compare())
      : eps_(eps), compare_(compare) {}
  ~linked_working_set() { destroy_keys(); }

  // The copy has the same lists and the same Q.
  linked_working_set(const linked_working_set& other)
      : linked_working_set(other.eps_, other.compare_) {
    std::unordered_map<const entry*, cross_link> copy;
    std::unordered_map<const node*, node*> twin;
    for (const entry& e : other.queue_) copy[&e] = queue_.insert(queue_.end(), entry{e.key});
    set_height(other.h());
    for (std::size_t i = h() + 1; i-- > 0;) {
      node* tail = &L(i).sentinel;
      for (const node* u = other.L(i).sentinel.next; u != nullptr; u = u->next) {
        twin[u] = tail = L(i).insert_after(tail, copy[&*u->in_queue], twin[u->down]);
        if (i == h()) tail->in_queue->bottom = tail;
      }
    }
  }

  linked_working_set(linked_working_set&& other) noexcept(
      std::is_nothrow_copy_constructible_v<Compare>)
      : linked_working_set(other.eps_, other.compare_) {
    take_lists(other);
  }

  linked_working_set& operator=(linked_working_set other) noexcept(
      std::is_nothrow_swappable_v<Compare>) {
    std::ranges::swap(compare_, other.compare_);
    destroy_keys();
    eps_ = other.eps_;
    take_lists(other);
    return *this;
  }

  iterator begin() const { return iterator(walker{bottom_.sentinel.next}); }
  iterator end() const { return iterator(); }
  bool contains(const Key& x) const { return find(x) != end(); }
  bool contains(const Key& x) { return find(x) != end(); }
  std::size_t size() const { return bottom_.size; }
  bool empty() const { return size() == 0; }
  epsilon get_epsilon() const { return eps_; }
  int height() const { return static_cast<int>(h()); }

  std::ranges::subrange<iterator> level(int i) const {
    if (i < 0 || i > height()) internal::fail<std::out_of_range>("level(i) needs 0 <= i <= h");
    return {iterator(walker{L(static_cast<std::size_t>(i)).sentinel.next}), end()};
  }
};

}  // namespace todolist
