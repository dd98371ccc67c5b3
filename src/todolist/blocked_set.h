// blocked_set and blocked_multiset: the fastest todolists, with the interfaces of std::set and
// std::multiset. They differ in that:
//
//   - An insert or erase that changes the size invalidates all iterators and references, end()
//     too. Use the iterator that erase returns. With -DTODOLIST_CHECKED a stale one stops the
//     program.
//   - Erase takes O(log n) time, by iterator too, and with a small ε that is amortized. Only the
//     comparator can make it throw.
//   - Memory is the only limit on the size.
//   - A set follows a hint only where keys arrive in order, so a stale one does no harm. A multiset
//     follows every hint, and needs a valid one.
//   - A small key may be copied, so it must not be changed through const_cast.
//
// If anything throws in a single-element operation, the contents are unchanged. The additions are
// nth(i), index_of(iterator) and rank(key), a todolist::epsilon as constructor argument, height()
// and level(i): see docs/api.md.
//
// The lists are packed into blocks, much as in a B+-tree. A search makes at most
// log n / log(2 - ε) + 4 comparisons; numbers under std::less or std::greater are compared a vector
// at a time.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <initializer_list>
#include <memory>
#include <memory_resource>

#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/container/free_functions.h"
#include "todolist/internal/container/over_engine.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class blocked_set
    : public internal::facade::todolist_set<
          blocked_set<Key, Compare, Allocator>,
          internal::blocked::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  using blocked_set::todolist_set::todolist_set;

  // g++ deduces from braces only for a class that declares a list constructor itself.
  blocked_set() = default;
  blocked_set(std::initializer_list<Key> values) : blocked_set::todolist_set(values) {}

  blocked_set& operator=(std::initializer_list<Key> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_BESIDE_SET(blocked_set, sorted_unique_t);

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class blocked_multiset
    : public internal::facade::todolist_multiset<
          blocked_multiset<Key, Compare, Allocator>,
          internal::blocked::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  using blocked_multiset::todolist_multiset::todolist_multiset;

  blocked_multiset() = default;
  blocked_multiset(std::initializer_list<Key> values)
      : blocked_multiset::todolist_multiset(values) {}

  blocked_multiset& operator=(std::initializer_list<Key> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_BESIDE_SET(blocked_multiset, sorted_equivalent_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using blocked_set = todolist::blocked_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
template <class Key, class Compare = std::less<Key>>
using blocked_multiset =
    todolist::blocked_multiset<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

namespace internal {
// With 2^Bits entries to a block, so that a test reaches many bands with few keys.
template <int Bits, class Key, class Compare = std::less<Key>,
          class Allocator = std::allocator<Key>>
using blocked_set_of =
    facade::over_engine<facade::todolist_set,
                        blocked::engine<set_elements<Key>, Compare, Allocator, Bits>>;
template <int Bits, class Key, class Compare = std::less<Key>,
          class Allocator = std::allocator<Key>>
using blocked_multiset_of =
    facade::over_engine<facade::todolist_multiset,
                        blocked::engine<set_elements<Key>, Compare, Allocator, Bits>>;
}  // namespace internal

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
