// The containers under test. The BUILD files compile each test once for each engine, so that a
// change to one engine rebuilds only its own tests.
//
// PUBLIC_SET and the like are macros because a deduction guide needs the template's own name.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "harness/faults/heap_allocator.h"
#include "src/tests/support/contents.h"
#include "todolist/internal/container/over_engine.h"

#if defined(TEST_BLOCKED) || defined(TEST_TINY_BLOCKS)
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#define LAYOUT blocked
#define PUBLIC_SET blocked_set
#define PUBLIC_MAP blocked_map
#define PUBLIC_MULTISET blocked_multiset
#define PUBLIC_MULTIMAP blocked_multimap
#elif defined(TEST_STABLE)
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#define LAYOUT stable
#define PUBLIC_SET stable_set
#define PUBLIC_MAP stable_map
#define PUBLIC_MULTISET stable_multiset
#define PUBLIC_MULTIMAP stable_multimap
#elif defined(TEST_WORKING)
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#define LAYOUT working
#define PUBLIC_SET packed_working_set
#define PUBLIC_MAP packed_working_map
#else
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#define LAYOUT packed
#define PUBLIC_SET packed_set
#define PUBLIC_MAP packed_map
#endif

namespace todolist::tests {

enum class layout { blocked, stable, packed, working };
inline constexpr layout tested_layout = layout::LAYOUT;
inline constexpr bool is_stable = tested_layout == layout::stable;
inline constexpr bool is_blocked = tested_layout == layout::blocked || is_stable;
inline constexpr bool is_working = tested_layout == layout::working;

#if defined(TEST_TINY_BLOCKS) || defined(TEST_STABLE)
template <class Container>
using subject_for = internal::with_bits<2, Container>;
#else
template <class Container>
using subject_for = Container;
#endif

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
using set = subject_for<PUBLIC_SET<Key, Compare, Allocator>>;
template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
using map = subject_for<PUBLIC_MAP<Key, T, Compare, Allocator>>;

// A test can tell whose comparator and allocator it holds.
using stateful_set = set<int, direction, heap_allocator<int>>;

#ifdef PUBLIC_MULTISET
template <class Key, class Compare = std::less<Key>>
using multiset = subject_for<PUBLIC_MULTISET<Key, Compare>>;
template <class Key, class T>
using multimap = subject_for<PUBLIC_MULTIMAP<Key, T>>;
#endif

}  // namespace todolist::tests
