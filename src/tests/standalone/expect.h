// What stands in for GoogleTest in programs that are built with other people's flags.
#pragma once

#include <cstdio>

inline int failures = 0;

inline void expect(bool holds, const char* file, int line) {
  if (holds) return;
  std::printf("%s:%d failed\n", file, line);
  ++failures;
}

#define EXPECT(...) expect(__VA_ARGS__, __FILE__, __LINE__)
