// packed_working_set: a working-todolist with the interface of std::set. It differs in that:
//
//   - An insert or erase that changes the size invalidates all iterators and references, end()
//     too. Use the iterator that erase returns. With -DTODOLIST_CHECKED a stale one stops the
//     program.
//   - On a non-const set, find, contains and every insert are accesses when they hit.
//     An access invalidates no iterator or reference, but it rearranges the lists, so it is
//     a write as far as threads go. Const lookups change nothing.
//   - Erase takes O(log n / ε²) amortized time, by iterator too. It may allocate, and so throw.
//   - max_size() is of the order of 10^8, since nodes are linked by 32-bit offsets.
//   - Hints are ignored. For linear-time construction, pass todolist::sorted_unique first.
//   - A small key may be copied, so it must not be changed through const_cast.
//
// If anything throws in a single-element operation, the contents are unchanged. The additions to
// std::set are a todolist::epsilon as constructor argument, height() and level(i): see docs/api.md.
//
// Finding a key takes about log w comparisons, where w is the number of distinct keys accessed
// since it last was. That pays when few keys are in use and comparisons are costly. A three-way
// comparator, such as std::compare_three_way, saves more.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <initializer_list>
#include <memory>
#include <memory_resource>

#include "todolist/internal/container/free_functions.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/working/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class packed_working_set
    : public internal::facade::todolist_set<
          packed_working_set<Key, Compare, Allocator>,
          internal::working::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  using packed_working_set::todolist_set::todolist_set;

  // g++ deduces from braces only for a class that declares a list constructor itself.
  packed_working_set() = default;
  packed_working_set(std::initializer_list<Key> values)
      : packed_working_set::todolist_set(values) {}

  packed_working_set& operator=(std::initializer_list<Key> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_BESIDE_SET(packed_working_set, sorted_unique_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using packed_working_set =
    todolist::packed_working_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
