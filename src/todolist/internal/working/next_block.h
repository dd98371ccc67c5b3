// The block that a large tree is about to move to.
//
// The first write to a fresh page costs more than filling it. So that no one update pays for all
// the pages of a block, it is allocated a little early, and each update until the move writes to a
// few.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/supply.h"
#include "todolist/internal/working/store.h"

namespace todolist::internal::working {

template <class Node>
class next_block {
 public:
  bool exists() const noexcept { return memory_ != nullptr; }

  // Whether it is time to get the block, for an update that leaves n keys in `present`, which suits
  // them. If so, how many keys it will start with, and otherwise 0.
  std::size_t keys_due(const store<Node>& present, std::size_t n) const noexcept {
    if (exists() || present.size().keys < least_keys) return 0;
    const move next = move_after(present, n);
    return next.updates_left <= next.notice ? next.keys : 0;
  }

  // Called in each such update. `reserved` is the block that has been got for it, if any.
  void approach(const store<Node>& present, std::size_t n, extent reserved,
                stock& spares) noexcept {
    if (reserved.keys > 0) {
      size_ = reserved;
      memory_ = static_cast<Node*>(spares.take(store<Node>::bytes(size_)));
      written_ = 0;
    } else if (exists()) {
      const move next = move_after(present, n);
      if (next.updates_left > 2 * next.notice) return release(spares);
      const std::size_t count = (std::min)(nodes_an_update, next.keys - written_);
      std::memset(static_cast<void*>(memory_ + written_), 0, count * sizeof(Node));
      written_ += count;
    }
  }

  store<Node> take(epsilon eps) noexcept { return {std::exchange(memory_, nullptr), size_, eps}; }

  void release(stock& spares) noexcept {
    if (exists()) spares.put(std::exchange(memory_, nullptr), store<Node>::bytes(size_));
  }

 private:
  struct move {
    std::size_t keys;
    std::size_t updates_left;
    std::size_t notice;  // how many updates it takes to write to the whole block
  };

  static move move_after(const store<Node>& present, std::size_t n) noexcept {
    const std::size_t most = present.size().keys;
    const bool growing = n > most - most / 4;
    const std::size_t due = growing ? most : present.fewest_keys() - 1;
    return {due, growing ? due - n : n - due, most / nodes_an_update};
  }

  static constexpr std::size_t least_keys = 2048;  // a smaller block is not worth the trouble
  static constexpr std::size_t nodes_an_update = 128;

  Node* memory_ = nullptr;
  extent size_;
  std::size_t written_ = 0;
};

}  // namespace todolist::internal::working
