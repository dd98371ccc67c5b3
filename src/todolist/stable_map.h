// stable_map and stable_multimap: todolists with the interfaces of std::map and std::multimap, and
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
#include <memory>
#include <memory_resource>
#include <utility>

#include "todolist/internal/container/map_container.h"
#include "todolist/internal/container/public_class.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/stable/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class stable_map
    : public internal::facade::todolist_map<
          stable_map<Key, T, Compare, Allocator>,
          internal::stable::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(stable_map, todolist_map, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(stable_map, sorted_unique_t);

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class stable_multimap
    : public internal::facade::todolist_multimap<
          stable_multimap<Key, T, Compare, Allocator>,
          internal::stable::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(stable_multimap, todolist_multimap, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(stable_multimap, sorted_equivalent_t);

namespace pmr {
template <class Key, class T, class Compare = std::less<Key>>
using stable_map =
    todolist::stable_map<Key, T, Compare, std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
template <class Key, class T, class Compare = std::less<Key>>
using stable_multimap =
    todolist::stable_multimap<Key, T, Compare,
                              std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
