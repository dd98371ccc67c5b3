// The containers under test. The BUILD files compile each test once for each engine, so that a
// change to one engine rebuilds only its own tests.
//
// PUBLIC_SET and PUBLIC_MAP are macros because a deduction guide needs the template's own name.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#if defined(TEST_BLOCKED) || defined(TEST_TINY_BLOCKS)
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#define PUBLIC_SET blocked_set
#define PUBLIC_MAP blocked_map
#elif defined(TEST_STABLE)
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#define PUBLIC_SET stable_set
#define PUBLIC_MAP stable_map
#elif defined(TEST_WORKING)
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#define PUBLIC_SET packed_working_set
#define PUBLIC_MAP packed_working_map
#else
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#define PUBLIC_SET packed_set
#define PUBLIC_MAP packed_map
#endif

namespace todolist::tests {

#if defined(TEST_BLOCKED) || defined(TEST_TINY_BLOCKS) || defined(TEST_STABLE)
inline constexpr bool is_blocked = true;
#else
inline constexpr bool is_blocked = false;
#endif

#ifdef TEST_STABLE
inline constexpr bool is_stable = true;
#else
inline constexpr bool is_stable = false;
#endif

#ifdef TEST_WORKING
inline constexpr bool is_working = true;
#else
inline constexpr bool is_working = false;
#endif

template <class Key, class Compare = std::less<Key>, class Allocator = std::allocator<Key>>
#ifdef TEST_TINY_BLOCKS
using set = internal::blocked_set_of<2, Key, Compare, Allocator>;
#elif defined(TEST_STABLE)
using set = internal::stable_set_of<2, Key, Compare, Allocator>;
#else
using set = PUBLIC_SET<Key, Compare, Allocator>;
#endif

template <class Key, class T, class Compare = std::less<Key>,
          class Allocator = std::allocator<std::pair<const Key, T>>>
#ifdef TEST_TINY_BLOCKS
using map = internal::blocked_map_of<2, Key, T, Compare, Allocator>;
#elif defined(TEST_STABLE)
using map = internal::stable_map_of<2, Key, T, Compare, Allocator>;
#else
using map = PUBLIC_MAP<Key, T, Compare, Allocator>;
#endif

}  // namespace todolist::tests
