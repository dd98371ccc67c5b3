// What settling will do after a change, worked out from the list sizes before the change is made.
// That is how an update gets all its memory first, and then cannot fail half way.
#pragma once

#include <algorithm>
#include <cstddef>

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
template <class Rules>
plan plan_settling(epsilon eps, int h, size_range suits, const changed_sizes& sizes,
                   std::size_t total) noexcept {
  const std::size_t n = sizes[0];
  if (n > suits.most) {
    const int taller = least_height(eps, n);
    return {taller, taller, rebuild_cause::too_short};
  }
  if (n < suits.least) {
    const int shorter = least_height(eps, n) + 1;
    return {shorter, shorter, rebuild_cause::too_tall};
  }
  if (Rules::limits_space && total > 4 * n) return {h, h, rebuild_cause::too_much_space};
  int start = 0;
  for (threshold list(eps); sizes[h - start] > Rules::allowed(list); list.descend()) ++start;
  return {h, start, rebuild_cause::top_too_long};
}

// At most how many units the nodes above a given height will fill once the plan is carried out.
template <class Rules, class Arena, class Sizes>
std::size_t units_after(epsilon eps, const plan& settling, const Sizes& sizes,
                        int taller_than) noexcept {
  const int h = settling.h;
  if (taller_than > h) return 0;
  std::size_t most[most_lists];  // by rank, how many keys the list can have
  threshold list(eps);
  for (int rank = h; rank > settling.start_rank(); --rank, list.descend()) {
    most[rank] = Rules::recent(list);
  }
  for (int rank = 0; rank <= h; ++rank) {
    // A rebuild lifts the recent keys, and at most half of the others.
    most[rank] = rank <= settling.start_rank()
                     ? sizes[rank]
                     : (std::min(most[rank], most[rank - 1]) + most[rank - 1]) / 2;
  }
  // A node doubles its links on passing each power of two.
  std::size_t units = most[taller_than] * Arena::node_units(taller_than + 1);
  for (int links = Arena::capacity_for(taller_than + 1); links <= h; links *= 2) {
    units += most[links] * (Arena::node_units(2 * links) - Arena::node_units(links));
  }
  return units;
}

}  // namespace todolist::internal::packed
