// AddressSanitizer knows allocations, and not the spare or dead parts inside one. The engines tell
// it about those, but only if the whole program has asked, by a build option. Otherwise a unit that
// is built without ASan could fill a part that stays poisoned.
#pragma once

#include <cstddef>

#include "todolist/internal/build_options.h"

#ifdef TODOLIST_POISONS
#include <sanitizer/asan_interface.h>
#endif

namespace todolist::internal {

// Any use of these bytes is reported, until unpoison(). ASan works in units of 8 bytes, and leaves
// a unit readable if it goes on past the range.
inline void poison([[maybe_unused]] const void* start,
                   [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef TODOLIST_POISONS
  __asan_poison_memory_region(start, bytes);
#endif
}

// Also needed before memory goes back to an allocator, which may be a pool that reuses it.
inline void unpoison([[maybe_unused]] const void* start,
                     [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef TODOLIST_POISONS
  __asan_unpoison_memory_region(start, bytes);
#endif
}

}  // namespace todolist::internal
