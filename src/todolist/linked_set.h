// The todolist of Barba and Morin's "Top-Down Skiplists", in the order and the words of
// docs/algorithm.md. This is the file to read or port, and the one that docs/proofs.md proves.
// Sorted lists run from L_0 at the top to L_h at the bottom, and between calls:
//
//   Property 1  L_0 has at most one key.
//   Property 2  Each key of a list is in the list below.
//   Property 3  No two adjacent keys of a list are both missing from the list above.
//   Property 4  L_h is the set.
#pragma once

#include <algorithm>
#include <functional>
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
class linked_set {
  struct node {
    const Key* key = nullptr;  // The nodes of one key share it, and the one in L_h owns it.
    node* next = nullptr;
    node* down = nullptr;
  };

  struct list {
    node sentinel;
    std::size_t size = 0;

    node* insert_after(node* u, const Key* key, node* down) {
      u->next = new node{key, u->next, down};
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
  std::vector<list> upper_;  // L_0 to L_(h-1)
  list bottom_;              // L_h

  std::size_t h() const { return upper_.size(); }
  list& L(std::size_t i) { return i < h() ? upper_[i] : bottom_; }
  const list& L(std::size_t i) const { return i < h() ? upper_[i] : bottom_; }

  // cap(i) = ⌊p(i)⌋, where p(0) = 1 and p(i + 1) = p(i) × (2 - ε). Plain operators would not round
  // each step once to binary64 on an x87, nor with fast math.
  static std::size_t cap(double p) { return static_cast<std::size_t>(p); }
  double next_p(double p) const {
    return internal::binary64::product(p, internal::binary64::difference(2, eps_.value()));
  }

  std::size_t H(std::size_t n) const {
    std::size_t i = 0;
    for (double p = 1; n > cap(p); p = next_p(p)) ++i;
    return i;
  }

  static const Key* next_key(const node* u) { return u->next != nullptr ? u->next->key : nullptr; }
  bool next_is_less(const node* u, const Key& x) const {
    return u->next != nullptr && internal::before(compare_, *u->next->key, x);
  }
  bool next_equals(const node* u, const Key& x) const {  // Given that it is not less.
    return u->next != nullptr && !internal::before(compare_, x, *u->next->key);
  }

  // Search: the last node of L_h below x. By Properties 1 and 3, one step in each list is enough.
  const node* predecessor(const Key& x) const {
    for (const node* u = &L(0).sentinel;; u = u->down) {
      if (next_is_less(u, x)) u = u->next;
      if (u->down == nullptr) return u;
    }
  }

  // The same search, for the last node that it stands on in each list. It never passes the key that
  // stopped it in the list above, so the path is safe to splice at whatever the comparator says.
  std::vector<node*> path_to(const Key& x) {
    std::vector<node*> path(h() + 1);
    node* u = &L(0).sentinel;
    for (std::size_t i = 0; i <= h(); ++i, u = u->down) {
      if (next_is_less(u, x) && (i == 0 || next_key(u) != next_key(path[i - 1]))) u = u->next;
      path[i] = u;
    }
    return path;
  }

  struct walker {
    const node* at = nullptr;
    const Key& key() const { return *at->key; }
    void advance() { at = at->next; }
    bool operator==(const walker&) const = default;
  };

 public:
  using iterator = typename internal::level_range<Key, walker>::iterator;

  iterator lower_bound(const Key& x) const { return iterator(walker{predecessor(x)->next}); }
  iterator find(const Key& x) const {
    const node* u = predecessor(x);
    return iterator(walker{next_equals(u, x) ? u->next : nullptr});
  }

  std::pair<iterator, bool> insert(const Key& x) { return add(x); }
  std::pair<iterator, bool> insert(Key&& x) { return add(std::move(x)); }

  std::size_t erase(const Key& x) {
    const std::vector<node*> path = path_to(x);
    if (!next_equals(path.back(), x)) return 0;
    const std::unique_ptr<const Key> erased(next_key(path.back()));  // Dies when the set is whole.
    for (std::size_t i = 0; i <= h(); ++i) {
      if (next_key(path[i]) == erased.get()) L(i).erase_after(path[i]);
    }
    if (path.back()->next != nullptr) raise_next(path);
    settle();
    return 1;
  }

 private:
  template <class K>
  std::pair<iterator, bool> add(K&& x) {
    const std::vector<node*> path = path_to(x);
    if (next_equals(path.back(), x)) return {iterator(walker{path.back()->next}), false};
    auto key = std::make_unique<const Key>(std::forward<K>(x));
    node* added = bottom_.insert_after(path.back(), key.get(), nullptr);
    static_cast<void>(key.release());
    raise_next(path);
    settle();
    return {iterator(walker{added}), true};
  }

  // Adds the key that follows the path in L_h to every list that lacks it.
  void raise_next(const std::vector<node*>& path) {
    const Key* key = next_key(path.back());
    for (std::size_t i = h(); i > 0; --i) {
      if (next_key(path[i - 1]) != key) L(i - 1).insert_after(path[i - 1], key, path[i]->next);
    }
  }

  // Takes the first rule whose condition is true, if any.
  void settle() {
    std::size_t nodes = 0;
    for (std::size_t i = 0; i <= h(); ++i) nodes += L(i).size;
    const std::size_t least = H(size());

    if (h() < least || h() > least + 1) {  // Rule 1
      set_height(std::clamp(h(), least, least + 1));
      rebuild(h());
    } else if (nodes > 4 * size()) {  // Rule 2
      rebuild(h());
    } else if (L(0).size > 1) {  // Rule 3. L_h is within its cap, so the loop ends.
      std::size_t i = 0;
      for (double p = 1; L(i).size > cap(p); p = next_p(p)) ++i;
      rebuild(i);
    }
  }

  // Replaces each list above L_i with the 2nd, 4th, 6th... keys of the list below it.
  void rebuild(std::size_t i) {
    clear_above(i);
    for (std::size_t j = i; j > 0; --j) {
      node* tail = &L(j - 1).sentinel;
      bool take = false;
      for (node* u = L(j).sentinel.next; u != nullptr; u = u->next, take = !take) {
        if (take) tail = L(j - 1).insert_after(tail, u->key, u);
        ++internal::tally.work;  // Only for the checks of amortized cost.
      }
    }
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
      set_height(0);
      node* u = std::exchange(bottom_.sentinel.next, nullptr);
      bottom_.size = 0;
      while (u != nullptr) {
        delete u->key;
        delete std::exchange(u, u->next);
      }
    } while (!empty());
  }

  void take_lists(linked_set& other) noexcept {
    upper_ = std::exchange(other.upper_, {});
    bottom_ = std::exchange(other.bottom_, {});
    if (h() > 0) upper_.back().sentinel.down = &bottom_.sentinel;
  }

  friend struct internal::inspector<linked_set>;

 public:
  using key_type = Key;
  using value_type = Key;
  using key_compare = Compare;
  using size_type = std::size_t;
  using const_iterator = iterator;

  linked_set() = default;
  explicit linked_set(const Compare& compare) : compare_(compare) {}
  explicit linked_set(epsilon eps, const Compare& compare = Compare())
      : eps_(eps), compare_(compare) {}
  ~linked_set() { destroy_keys(); }

  // The copy has the same lists.
  linked_set(const linked_set& other) : linked_set(other.eps_, other.compare_) {
    std::unordered_map<const node*, node*> twin;
    set_height(other.h());
    for (std::size_t i = h() + 1; i-- > 0;) {
      node* tail = &L(i).sentinel;
      for (const node* u = other.L(i).sentinel.next; u != nullptr; u = u->next) {
        twin[u] = tail = L(i).insert_after(tail, nullptr, twin[u->down]);
        tail->key = i == h() ? new Key(*u->key) : tail->down->key;
      }
    }
  }

  linked_set(linked_set&& other) noexcept(std::is_nothrow_copy_constructible_v<Compare>)
      : linked_set(other.eps_, other.compare_) {
    take_lists(other);
  }

  linked_set& operator=(linked_set other) noexcept(std::is_nothrow_swappable_v<Compare>) {
    std::ranges::swap(compare_, other.compare_);
    destroy_keys();
    eps_ = other.eps_;
    take_lists(other);
    return *this;
  }

  iterator begin() const { return iterator(walker{bottom_.sentinel.next}); }
  iterator end() const { return iterator(); }
  bool contains(const Key& x) const { return find(x) != end(); }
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
