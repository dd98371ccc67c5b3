// blocked_map and blocked_multimap: the fastest todolists, with the interfaces of std::map and
// std::multimap. They differ in that:
//
//   - An insert or erase that changes the size invalidates all iterators and references, end()
//     too. Use the iterator that erase returns. With -DTODOLIST_CHECKED a stale one stops the
//     program. So `m[a] = m[b]` is unsafe when `a` is new: copy the value first.
//   - Erase takes O(log n) time, by iterator too, and with a small ε that is amortized. Only the
//     comparator can make it throw.
//   - Memory is the only limit on the size.
//   - A map follows a hint only where keys arrive in order, so a stale one does no harm. A multimap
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
#include <memory>
#include <memory_resource>
#include <utility>

#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/container/map_container.h"
#include "todolist/internal/container/public_class.h"
#include "todolist/internal/keys/elements.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class blocked_map
    : public internal::facade::todolist_map<
          blocked_map<Key, T, Compare, Allocator>,
          internal::blocked::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(blocked_map, todolist_map, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(blocked_map, sorted_unique_t);

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class blocked_multimap
    : public internal::facade::todolist_multimap<
          blocked_multimap<Key, T, Compare, Allocator>,
          internal::blocked::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(blocked_multimap, todolist_multimap, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(blocked_multimap, sorted_equivalent_t);

namespace pmr {
template <class Key, class T, class Compare = std::less<Key>>
using blocked_map = todolist::blocked_map<Key, T, Compare,
                                          std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
template <class Key, class T, class Compare = std::less<Key>>
using blocked_multimap =
    todolist::blocked_multimap<Key, T, Compare,
                               std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
