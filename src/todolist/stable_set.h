// stable_set and stable_multiset: todolists with the interfaces of std::set and std::multiset, and
// their rules for what stays valid:
//
//   - Iterators, references and pointers stay valid until their own element is erased. They follow
//     it through swap, move and merge, and pointers follow it through a node handle too. end()
//     survives inserts and erases. With -DTODOLIST_CHECKED an iterator whose element is gone stops
//     the program.
//   - Erasing by iterator makes no comparison and never throws.
//   - An element's constructor or destructor, or the allocator, may use and change the container.
//
// If anything throws in a single-element operation, the contents are unchanged. The additions are
// nth(i), index_of(iterator) and rank(key), a todolist::epsilon as constructor argument, height()
// and level(i). Before you swap the name, read the short list of what can differ in docs/api.md.
//
// Each is a blocked container in which every element has an allocation of its own.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <initializer_list>
#include <memory>
#include <memory_resource>

#include "todolist/internal/container/free_functions.h"
#include "todolist/internal/container/over_engine.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/stable/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class stable_set : public internal::facade::todolist_set<
                       stable_set<Key, Compare, Allocator>,
                       internal::stable::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  using stable_set::todolist_set::todolist_set;

  // g++ deduces from braces only for a class that declares a list constructor itself.
  stable_set() = default;
  stable_set(std::initializer_list<Key> values) : stable_set::todolist_set(values) {}

  stable_set& operator=(std::initializer_list<Key> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_BESIDE_SET(stable_set, sorted_unique_t);

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class stable_multiset
    : public internal::facade::todolist_multiset<
          stable_multiset<Key, Compare, Allocator>,
          internal::stable::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  using stable_multiset::todolist_multiset::todolist_multiset;

  stable_multiset() = default;
  stable_multiset(std::initializer_list<Key> values) : stable_multiset::todolist_multiset(values) {}

  stable_multiset& operator=(std::initializer_list<Key> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_BESIDE_SET(stable_multiset, sorted_equivalent_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using stable_set = todolist::stable_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
template <class Key, class Compare = std::less<Key>>
using stable_multiset =
    todolist::stable_multiset<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

namespace internal {
// With 2^Bits entries to a block, so that a test reaches many bands with few keys.
template <int Bits, class Key, class Compare = std::less<Key>,
          class Allocator = std::allocator<Key>>
using stable_set_of =
    facade::over_engine<facade::todolist_set,
                        stable::engine<set_elements<Key>, Compare, Allocator, Bits>>;
template <int Bits, class Key, class Compare = std::less<Key>,
          class Allocator = std::allocator<Key>>
using stable_multiset_of =
    facade::over_engine<facade::todolist_multiset,
                        stable::engine<set_elements<Key>, Compare, Allocator, Bits>>;
}  // namespace internal

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
