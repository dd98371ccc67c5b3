// Blocks that are in no band: taken from the allocator before an update starts, or set free by a
// rebuild. Those that go unused return to the allocator.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/internal/blocked/block.h"

namespace todolist::internal::blocked {

template <class Block, class Allocator>
class spare_blocks {
 public:
  explicit spare_blocks(const Allocator& allocator) noexcept : allocator_(allocator) {}
  spare_blocks(const spare_blocks&) = delete;
  spare_blocks& operator=(const spare_blocks&) = delete;
  ~spare_blocks() {
    while (first_ != nullptr) Block::of(std::exchange(first_, first_->next)).release(allocator_);
  }

  void reserve(std::size_t count) {
    for (; count > 0; --count) add(&Block::make(allocator_));
  }

  // Adds `first` and the blocks after it in its band.
  void add(block_header* first) noexcept {
    while (first != nullptr) {
      block_header* const added = std::exchange(first, first->next);
      added->next = std::exchange(first_, added);
    }
  }

  // An empty block. Precondition: there is one.
  Block& take() noexcept { return Block::of(std::exchange(first_, first_->next)).emptied(); }

 private:
  const Allocator& allocator_;
  block_header* first_ = nullptr;
};

}  // namespace todolist::internal::blocked
