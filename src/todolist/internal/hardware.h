// The compiler extensions that the engines use. TODOLIST_PORTABLE turns them all off.
#pragma once

#include <cstddef>

#include "todolist/internal/build_options.h"

#if defined(__GNUC__) && !defined(TODOLIST_PORTABLE)
#define TODOLIST_GNU_EXTENSIONS
#endif

// A plain `inline` on a template is a hint that g++ heeds, and is enough for most hot paths.
// In a build that is not made for speed, forced inlining would only multiply the time to compile.
#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__OPTIMIZE__) && !defined(TODOLIST_CHECKED) && \
    !defined(TODOLIST_ADDRESS_SANITIZER)
#define TODOLIST_ALWAYS_INLINE [[gnu::always_inline]] inline
#else
#define TODOLIST_ALWAYS_INLINE inline
#endif

#ifdef TODOLIST_GNU_EXTENSIONS
#define TODOLIST_NEVER_INLINE [[gnu::noinline]]
#define TODOLIST_RARE [[gnu::noinline, gnu::cold]]  // and so is compiled for size
#else
#define TODOLIST_NEVER_INLINE
#define TODOLIST_RARE
#endif

// Before a short loop of a fixed length.
#if defined(TODOLIST_GNU_EXTENSIONS) && !defined(__NVCC__)
#define TODOLIST_UNROLL _Pragma("GCC unroll 16")
#else
#define TODOLIST_UNROLL
#endif

// Around a condition that no predictor can learn.
#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__clang__)
#define TODOLIST_TOSS_UP(condition) __builtin_unpredictable(condition)
#elif defined(TODOLIST_GNU_EXTENSIONS)
#define TODOLIST_TOSS_UP(condition) __builtin_expect_with_probability(condition, true, 0.5)
#else
#define TODOLIST_TOSS_UP(condition) (condition)
#endif

// MSVC accepts the standard's spelling, and ignores it.
#if __has_cpp_attribute(msvc::no_unique_address)
#define TODOLIST_NO_UNIQUE_ADDRESS [[msvc::no_unique_address]]
#else
#define TODOLIST_NO_UNIQUE_ADDRESS [[no_unique_address]]
#endif

namespace todolist::internal {

inline constexpr std::size_t cache_line = 64;

// Starts loading `bytes` bytes into the cache.
TODOLIST_ALWAYS_INLINE void prefetch([[maybe_unused]] const void* start,
                                     [[maybe_unused]] std::size_t bytes = 1) noexcept {
#ifdef TODOLIST_GNU_EXTENSIONS
  TODOLIST_UNROLL
  for (std::size_t offset = 0; offset < bytes; offset += cache_line) {
    __builtin_prefetch(static_cast<const char*>(start) + offset);
  }
#endif
}

// The value itself, worked out at this point: the optimizer cannot fold it into what follows.
template <class T>
TODOLIST_ALWAYS_INLINE T pinned(T value) noexcept {
#ifdef TODOLIST_GNU_EXTENSIONS
  asm("" : "+r"(value));
#endif
  return value;
}

// `condition ? yes : no` without a branch.
template <class T>
TODOLIST_ALWAYS_INLINE T pick(bool condition, T yes, T no) noexcept {
#ifndef __clang__
  yes = pinned(yes);
#endif
  return TODOLIST_TOSS_UP(condition) ? yes : no;
}

}  // namespace todolist::internal
