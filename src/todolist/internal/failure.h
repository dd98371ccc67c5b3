// How the library reports errors: exceptions for bad input, and a stop for broken preconditions.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

#ifdef TODOLIST_CHECKED
inline constexpr bool checked_build = true;
#else
inline constexpr bool checked_build = false;
#endif

[[noreturn]] inline void stop(const char* message) noexcept {
  static_cast<void>(std::fprintf(stderr, "todolist: %s\n", message));
  std::abort();
}

// Throws, or stops with the same message where exceptions are turned off.
template <class Exception>
[[noreturn]] TODOLIST_NEVER_INLINE void fail(const char* message) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  throw Exception(message);
#else
  stop(message);
#endif
}

inline constexpr const char* key_was_edited =
    "a mutable field or a const_cast has changed how a key compares, but the container may hold "
    "copies of it";

// A precondition, tested only in a checked build.
inline void require(bool holds, const char* message) noexcept {
  if constexpr (checked_build) {
    if (!holds) stop(message);
  }
}

}  // namespace todolist::internal
