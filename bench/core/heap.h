// What the benchmarks ask of malloc. Only glibc's answers.
#pragma once

#include <array>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace todolist::bench {

#ifdef __GLIBC__
// All that malloc has handed out and not got back, with its headers and rounding.
inline std::size_t heap_bytes() {
  // glibc keeps up to seven freed chunks of each small size at hand, and counts them as in use.
  // Filling that cache makes it weigh the same in every reading.
  for (std::size_t size = 24; size <= 1032; size += 16) {
    std::array<void* volatile, 16> chunks{};
    for (auto& chunk : chunks) chunk = std::malloc(size);
    for (auto& chunk : chunks) std::free(chunk);
  }
  const auto heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

// Merges free memory and gives it back, so that no structure inherits another's scattered holes.
inline void settle_heap() { malloc_trim(0); }

// From now on, only settle_heap() gives memory back.
inline void keep_freed_memory() {
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
}
#else
inline std::size_t heap_bytes() { return 0; }
inline void settle_heap() {}
inline void keep_freed_memory() {}
#endif

}  // namespace todolist::bench
