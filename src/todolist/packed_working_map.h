// packed_working_map: a working-todolist with the interface of std::map. It differs in that:
//
//   - An insert or erase that changes the size invalidates all iterators and references, end()
//     too. Use the iterator that erase returns. With -DTODOLIST_CHECKED a stale one stops the
//     program.
//   - On a non-const map, find, contains, at, operator[] and every insert are accesses when they
//     hit. An access invalidates no iterator or reference, but it rearranges the lists, so it is
//     a write as far as threads go. Const lookups change nothing.
//   - Erase takes O(log n / ε²) amortized time, by iterator too. It may allocate, and so throw.
//   - max_size() is of the order of 10^8, since nodes are linked by 32-bit offsets.
//   - Hints are ignored. For linear-time construction, pass todolist::sorted_unique first.
//   - A small key may be copied, so it must not be changed through const_cast.
//
// If anything throws in a single-element operation, the contents are unchanged. The additions to
// std::map are a todolist::epsilon as constructor argument, height() and level(i): see docs/api.md.
//
// Finding a key takes about log w comparisons, where w is the number of distinct keys accessed
// since it last was. That pays when few keys are in use and comparisons are costly. A three-way
// comparator, such as std::compare_three_way, saves more.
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
#include "todolist/internal/working/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
class packed_working_map
    : public internal::facade::todolist_map<
          packed_working_map<Key, T, Compare, Allocator>,
          internal::working::engine<internal::map_elements<Key, T>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(packed_working_map, todolist_map, std::pair<const Key, T>)
};

TODOLIST_BESIDE_MAP(packed_working_map, sorted_unique_t);

namespace pmr {
template <class Key, class T, class Compare = std::less<Key>>
using packed_working_map =
    todolist::packed_working_map<Key, T, Compare,
                                 std::pmr::polymorphic_allocator<std::pair<const Key, T>>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
