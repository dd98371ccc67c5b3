// How the library reports errors: exceptions for bad input, and a stop for broken preconditions.
#pragma once

#include <cstdio>
#include <cstdlib>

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
[[noreturn]] void fail(const char* message) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  throw Exception(message);
#else
  stop(message);
#endif
}

// A precondition, tested only in a checked build.
inline void require(bool holds, const char* message) noexcept {
  if constexpr (checked_build) {
    if (!holds) stop(message);
  }
}

}  // namespace todolist::internal
