// What the benchmarks ask of the machine.
#include "bench/harness/machine.h"

#include <array>
#include <cstdlib>
#include <fstream>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace todolist::bench {
namespace {

std::string processor() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "An unnamed processor";
}

#ifdef __clang__
constexpr const char* compiler = __VERSION__;
#else
constexpr const char* compiler = "g++ " __VERSION__;
#endif

#ifdef __OPTIMIZE__
constexpr const char* optimization = "-O2";
#else
constexpr const char* optimization = "NOT OPTIMIZED (build with --config=release)";
#endif

#if defined(__AVX512F__)
constexpr const char* vectors = "AVX-512";
#elif defined(__AVX2__)
constexpr const char* vectors = "AVX2";
#elif defined(__SSE2__)
constexpr const char* vectors = "SSE2";
#elif defined(__ARM_NEON)
constexpr const char* vectors = "NEON";
#else
constexpr const char* vectors = "no vectors";
#endif

}  // namespace

#ifdef __GLIBC__
std::size_t heap_bytes() {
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

void settle_heap() { malloc_trim(0); }

void keep_freed_memory() {
  mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
  mallopt(M_MMAP_MAX, 0);
}
#else
std::size_t heap_bytes() { return 0; }
void settle_heap() {}
void keep_freed_memory() {}
#endif

bool built_for_this_processor() {
#ifdef TODOLIST_BENCH_NATIVE
  return true;
#else
  return false;
#endif
}

std::string describe_machine() {
  return processor() + ", " + compiler + ", " + optimization +
         (built_for_this_processor() ? " -march=native" : "") + " (" + vectors + ").";
}

}  // namespace todolist::bench
