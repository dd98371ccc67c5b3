// What settling will do after a change, worked out from the list sizes before the change is made.
// That is how an update gets all its memory first, and then cannot fail half way.
#pragma once

#include <bit>
#include <cstddef>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::packed {

// Every update takes one key out of some lists at the bottom and splices one into some at the top.
struct change {
  int leaves_below;  // the ranks below this one lose a key
  int joins_from;    // the ranks from this one up gain a key
};

struct plan {
  int h;      // afterwards
  int start;  // the i of rebuild(i), or 0 for no rebuild
  rebuild_cause cause;

  int start_rank() const noexcept { return h - start; }
};

// A plan, with the memory that it takes.
struct update {
  plan settling;
  std::size_t parked;     // nodes, or none if the update fits in the spare space
  std::size_t new_units;  // none if the present arena is of a good size
};

// Taking every second key, list after list, lifts a key once for each trailing zero of its
// position, which is counted from 1.
constexpr int rise(std::size_t position) noexcept { return std::countr_zero(position); }

// The values of n that a height suits: those with H(n) <= h <= H(n) + 1.
struct size_range {
  std::size_t least;
  std::size_t most;

  static size_range for_height(epsilon eps, int h) noexcept {
    return {h < 2 ? 0 : threshold(eps, h - 2).cap() + 1, threshold(eps, h).cap()};
  }
};

// The list sizes as they will be after a change, before settling.
class changed_sizes {
 public:
  changed_sizes(const offset* sizes, change made) noexcept : sizes_(sizes), change_(made) {}

  std::size_t operator[](int rank) const noexcept {
    return std::size_t{sizes_[rank]} + (rank >= change_.joins_from ? 1U : 0U) -
           (rank < change_.leaves_below ? 1U : 0U);
  }

 private:
  const offset* sizes_;
  change change_;
};

// The three settle rules. `total` is the sum of the sizes.
inline plan plan_settling(epsilon eps, int h, size_range suits, const changed_sizes& sizes,
                          std::size_t total) noexcept {
  const std::size_t n = sizes[0];
  if (n > suits.most) {
    const int taller = internal::least_height(eps, n);
    return {taller, taller, rebuild_cause::too_short};
  }
  if (n < suits.least) {
    const int shorter = internal::least_height(eps, n) + 1;
    return {shorter, shorter, rebuild_cause::too_tall};
  }
  if (total > 4 * n) return {h, h, rebuild_cause::too_much_space};
  int start = 0;
  for (threshold list(eps); sizes[h - start] > list.cap(); list.descend()) ++start;
  return {h, start, rebuild_cause::top_too_long};
}

// How many units it would take to make the nodes above a given height, once the plan is carried
// out.
template <class Arena, class Sizes>
std::size_t units_after(const plan& settling, const Sizes& sizes, int taller_than) noexcept {
  const int lists = settling.h + 1;
  std::size_t units = 0;
  std::size_t size = 0;
  std::size_t shorter = 0;  // the units of a node that ends one list lower
  for (int rank = 0; rank < lists; ++rank) {
    size = rank <= settling.start_rank() ? sizes[rank] : size / 2;
    if (rank < taller_than) continue;
    const std::size_t taller = Arena::node_units(Arena::capacity_for(rank + 1, lists));
    units += size * (taller - std::exchange(shorter, taller));
  }
  return units;
}

}  // namespace todolist::internal::packed
