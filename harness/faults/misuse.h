// How the test allocator and elements report misuse, which they often find inside a destructor.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace todolist::tests {

inline void abort_unless(bool holds, const char* misuse) noexcept {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "misuse: %s\n", misuse));
  std::abort();
}

}  // namespace todolist::tests
