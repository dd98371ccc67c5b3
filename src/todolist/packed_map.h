// packed_map: the paper's todolist, tuned, with the interface of std::map. It differs in that:
//
//   - An insert or erase that changes the size invalidates all iterators and references, end()
//     too. Use the iterator that erase returns. With -DTODOLIST_CHECKED a stale one stops the
//     program. So `m[a] = m[b]` is unsafe when `a` is new: copy the value first.
//   - Erase takes O(log n / ε) amortized time, by iterator too. It may allocate, and so throw.
//   - max_size() is of the order of 10^8, since nodes are linked by 32-bit offsets.
//   - Hints are ignored. For linear-time construction, pass todolist::sorted_unique first.
//   - A small key may be copied, so it must not be changed through const_cast.
//
// If anything throws in a single-element operation, the contents are unchanged. The additions to
// std::map are a todolist::epsilon as constructor argument, height() and level(i): see docs/api.md.
//
// A search makes at most log n / log(2 - ε) + 4 comparisons. Updates are slower than std::map's.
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
#include "todolist/internal/packed/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class packed_map
    : public internal::facade::todolist_map<
          packed_map<Key, T, Compare, Allocator>,
          internal::packed::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(packed_map, todolist_map, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(packed_map, sorted_unique_t);

namespace pmr {
template <class Key, class T, class Compare = std::less<Key>>
using packed_map =
    todolist::packed_map<Key, T, Compare, std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
