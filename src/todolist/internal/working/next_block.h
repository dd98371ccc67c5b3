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
#include "todolist/internal/allocation.h"
#include "todolist/internal/working/store.h"

namespace todolist::internal::working {

template <class Node>
class next_block {
 public:
  bool exists() const noexcept { return memory_ != nullptr; }

  // Called before each update that leaves n keys in `present`, which suits them.
  template <class Allocator>
  void approach(const store<Node>& present, std::size_t n, epsilon eps,
                const Allocator& allocator) {
    const std::size_t most = present.size().keys;
    if (most < least_keys) return;
    const std::size_t notice = most / nodes_an_update;
    const bool growing = n > most - most / 4;
    const std::size_t due = growing ? most : present.fewest_keys() - 1;
    const std::size_t updates_left = growing ? due - n : n - due;
    if (updates_left > 2 * notice) {
      release(allocator);
    } else if (exists()) {
      const std::size_t count = (std::min)(nodes_an_update, due - written_);
      std::memset(static_cast<void*>(memory_ + written_), 0, count * sizeof(Node));
      written_ += count;
    } else if (updates_left <= notice && due <= store<Node>::max_size(allocator)) {
      size_ = store<Node>::extent_for(due, eps, 0, allocator);
      memory_ = internal::allocate<Node>(allocator, store<Node>::length(size_));
      written_ = 0;
    }
  }

  store<Node> take(epsilon eps) noexcept { return {std::exchange(memory_, nullptr), size_, eps}; }

  template <class Allocator>
  void release(const Allocator& allocator) noexcept {
    if (!exists()) return;
    internal::deallocate(allocator, std::exchange(memory_, nullptr), store<Node>::length(size_));
  }

 private:
  static constexpr std::size_t least_keys = 2048;  // a smaller block is not worth the trouble
  static constexpr std::size_t nodes_an_update = 128;

  Node* memory_ = nullptr;
  extent size_;
  std::size_t written_ = 0;
};

}  // namespace todolist::internal::working
