// How the library reports errors: exceptions for bad input, and a stop for broken preconditions.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <type_traits>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

#ifdef TODOLIST_CHECKED
inline constexpr bool checked_build = true;
#else
inline constexpr bool checked_build = false;
#endif

inline void complain(const char* message) noexcept {
  static_cast<void>(std::fprintf(stderr, "todolist: %s\n", message));
}

[[noreturn]] TODOLIST_RARE inline void stop(const char* message) noexcept {
  internal::complain(message);
  std::abort();
}

inline void stop_unless(bool holds, const char* message) noexcept {
  if (!holds) [[unlikely]] {
    stop(message);
  }
}

// Throws, or stops with the same message where exceptions are turned off. The linker may give this
// unit's code to one that has them, so libstdc++ is asked to throw, as its own containers ask it.
template <class Exception>
[[noreturn]] TODOLIST_RARE void fail(const char* message) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  throw Exception(message);
#else
  internal::complain(message);
#ifdef __GLIBCXX__
  if (std::is_same_v<Exception, std::out_of_range>) std::__throw_out_of_range(message);
  if (std::is_same_v<Exception, std::length_error>) std::__throw_length_error(message);
  if (std::is_same_v<Exception, std::invalid_argument>) std::__throw_invalid_argument(message);
  std::__throw_logic_error(message);
#else
  std::abort();
#endif
#endif
}

inline constexpr const char* key_was_edited =
    "a mutable field or a const_cast has changed how a key compares, but the container may hold "
    "copies of it";

// A precondition, tested only in a checked build.
inline void require(bool holds, const char* message) noexcept {
  if constexpr (checked_build) stop_unless(holds, message);
}

}  // namespace todolist::internal
