// The compiler extensions that the engines use. TODOLIST_PORTABLE turns them all off.
#pragma once

#include <cstddef>

#if defined(__GNUC__) && !defined(TODOLIST_PORTABLE)
#define TODOLIST_GNU_EXTENSIONS
#define TODOLIST_ALWAYS_INLINE [[gnu::always_inline]] inline
#define TODOLIST_NEVER_INLINE [[gnu::noinline]]
#else
#define TODOLIST_ALWAYS_INLINE inline
#define TODOLIST_NEVER_INLINE
#endif

namespace todolist::internal {

inline constexpr std::size_t cache_line = 64;

// Starts loading `bytes` bytes into the cache.
TODOLIST_ALWAYS_INLINE void prefetch([[maybe_unused]] const void* start,
                                     [[maybe_unused]] std::size_t bytes = 1) noexcept {
#ifdef TODOLIST_GNU_EXTENSIONS
#pragma GCC unroll 16
  for (std::size_t offset = 0; offset < bytes; offset += cache_line) {
    __builtin_prefetch(static_cast<const char*>(start) + offset);
  }
#endif
}

}  // namespace todolist::internal
