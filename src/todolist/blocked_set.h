// blocked_set and blocked_multiset: the fastest todolists, with the interfaces of std::set and
// std::multiset. An insert or erase invalidates all iterators and references. They differ from the
// standard's as the maps do, and blocked_map.h has the list.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <memory>
#include <memory_resource>

#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/container/public_class.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class blocked_set
    : public internal::facade::todolist_set<
          blocked_set<Key, Compare, Allocator>,
          internal::blocked::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(blocked_set, todolist_set, Key)
};

TODOLIST_BESIDE_SET(blocked_set, sorted_unique_t);

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class blocked_multiset
    : public internal::facade::todolist_multiset<
          blocked_multiset<Key, Compare, Allocator>,
          internal::blocked::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(blocked_multiset, todolist_multiset, Key)
};

TODOLIST_BESIDE_SET(blocked_multiset, sorted_equivalent_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using blocked_set = todolist::blocked_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
template <class Key, class Compare = std::less<Key>>
using blocked_multiset =
    todolist::blocked_multiset<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
