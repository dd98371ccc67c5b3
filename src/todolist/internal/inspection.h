// What the verification code may see of a container beyond its interface.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "todolist/internal/failure.h"

// One tally serves every kind of build, since the linked pair are the same in all.
namespace todolist::tallies {

enum class rebuild_cause : std::uint8_t { too_short, too_tall, too_much_space, top_too_long };

// The rebuilding done on this thread, so that tests can bound it without a clock. The engines keep
// count only in a checked build.
struct rebuild_tally {
  std::array<std::uint64_t, 4> by_cause{};
  int last_start = 0;      // the i of the latest rebuild(i)
  std::uint64_t work = 0;  // nodes, links and labels visited
};

inline thread_local rebuild_tally tally;

}  // namespace todolist::tallies

namespace todolist::internal {

using tallies::rebuild_cause;
using tallies::tally;

// A friend of every layout. The layout checks in invariants/ specialize it.
template <class Inspected>
struct inspector;

inline void tally_rebuild(rebuild_cause cause, int start) noexcept {
  if constexpr (checked_build) {
    ++tally.by_cause[static_cast<std::size_t>(cause)];
    tally.last_start = start;
  }
}

inline void tally_work(std::size_t steps = 1) noexcept {
  if constexpr (checked_build) tally.work += steps;
}

}  // namespace todolist::internal
