// What the lists of the tuned engines' variants are written with. Each list is compiled twice over:
// optimized, to play traces, and with TODOLIST_PLAYS_SCRIPTS, which would be slow to optimize.
#pragma once

#include <functional>
#include <memory>
#include <memory_resource>
#include <string>
#include <utility>

#include "harness/faults/heap_allocator.h"
#include "harness/faults/tracked.h"
#include "harness/variants/container_subject.h"
#include "todolist/internal/container/over_engine.h"

#ifdef TODOLIST_PLAYS_SCRIPTS
#include "harness/variants/container_performer.h"
#endif

namespace todolist::harness {

using tests::tracked;

// With std::allocator, these are the kinds of allocator that a container may treat differently.
template <class T>
using pmr = std::pmr::polymorphic_allocator<T>;
template <class T>
using staying = tests::heap_allocator<T>;
template <class T>
using constructing = tests::heap_allocator<T, tests::constructing<tests::staying>>;
template <class T>
using propagating = tests::heap_allocator<T, tests::constructing<tests::propagating>>;
template <class T>
using only_propagating = tests::heap_allocator<T, tests::propagating>;

template <class Key, class T = Key>
using entry = std::pair<const Key, T>;

template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>>
variant tuned_variant(terms promised) {
  promised.has_equal_keys = has_equal_keys<Set>;
#ifdef TODOLIST_PLAYS_SCRIPTS
  return {promised, &make_subject<container_performer<Set, Layout, Codec>>};
#else
  if constexpr (!has_equal_keys<Set>) return subject_of<Set, Layout, Codec>(promised);
  return {promised, nullptr};
#endif
}

}  // namespace todolist::harness
