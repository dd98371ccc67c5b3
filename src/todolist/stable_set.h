// stable_set and stable_multiset: todolists with the interfaces of std::set and std::multiset, and
// their rules for what stays valid. All that stable_map.h says of the maps holds for them too.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <memory>
#include <memory_resource>

#include "todolist/internal/container/public_class.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/stable/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class stable_set : public internal::facade::todolist_set<
                       stable_set<Key, Compare, Allocator>,
                       internal::stable::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(stable_set, todolist_set, Key)
};

TODOLIST_BESIDE_SET(stable_set, sorted_unique_t);

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class stable_multiset
    : public internal::facade::todolist_multiset<
          stable_multiset<Key, Compare, Allocator>,
          internal::stable::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(stable_multiset, todolist_multiset, Key)
};

TODOLIST_BESIDE_SET(stable_multiset, sorted_equivalent_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using stable_set = todolist::stable_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
template <class Key, class Compare = std::less<Key>>
using stable_multiset =
    todolist::stable_multiset<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
