// Threads lists through nodes that arrive in key order.
#pragma once

#include <algorithm>

#include "todolist/internal/inspection.h"
#include "todolist/internal/packed/arena.h"

namespace todolist::internal::packed {

// Makes the lists from `lowest` to `highest` rank anew, and leaves the others alone.
template <class Arena>
class weaver {
  using link = typename Arena::link;

 public:
  weaver(const Arena& nodes, int lowest, int highest) noexcept
      : memory_(nodes.memory()), sizes_(nodes.sizes()), lowest_(lowest), highest_(highest) {
    for (int rank = lowest; rank <= highest; ++rank) {
      last_[rank] = &nodes[head][rank];
      sizes_[rank] = 0;
    }
  }

  // Appends the node that `to` leads to, to as many lists as its height says.
  void append(link to) noexcept {
    auto& node = Arena::at(memory_, to.next);
    const int height = node.height;
    for (int rank = lowest_; rank < height; ++rank) {
      *last_[rank] = to;
      last_[rank] = &node[rank];
      ++sizes_[rank];
      tally_work();
    }
  }

  void finish() noexcept {
    for (int rank = lowest_; rank <= highest_; ++rank) {
      *last_[rank] = {decltype(link::key)::padding(), head};
    }
  }

 private:
  typename Arena::unit* memory_;
  offset* sizes_;
  int lowest_;
  int highest_;
  link* last_[most_lists];
};

}  // namespace todolist::internal::packed
