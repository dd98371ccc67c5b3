// packed_set: the paper's todolist, tuned, with the interface of std::set. An insert or erase
// invalidates all iterators and references. It differs from the standard's as the map does, and
// packed_map.h has the list.
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <functional>
#include <memory>
#include <memory_resource>

#include "todolist/internal/container/public_class.h"
#include "todolist/internal/container/set_container.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/packed/engine.h"

namespace TODOLIST_NAMESPACE {

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
class packed_set : public internal::facade::todolist_set<
                       packed_set<Key, Compare, Allocator>,
                       internal::packed::engine<internal::set_elements<Key>, Compare, Allocator>> {
 public:
  TODOLIST_CONSTRUCTORS_AND_ASSIGNMENT(packed_set, todolist_set, Key)
};

TODOLIST_BESIDE_SET(packed_set, sorted_unique_t);

namespace pmr {
template <class Key, class Compare = std::less<Key>>
using packed_set = todolist::packed_set<Key, Compare, std::pmr::polymorphic_allocator<Key>>;
}  // namespace pmr

}  // namespace TODOLIST_NAMESPACE

#include "todolist/internal/restore_macros.h"
