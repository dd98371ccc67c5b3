// Lets one program run both sides of the library's choice of instruction set. It must be included
// before the library.
#pragma once

namespace todolist::harness {
inline bool may_use_avx2 = true;
}  // namespace todolist::harness

#define TODOLIST_HAS_AVX2 (::todolist::harness::may_use_avx2 && __builtin_cpu_supports("avx2"))
