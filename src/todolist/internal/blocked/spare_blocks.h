// Blocks that are in no band: taken from the allocator before an update starts, or set free by a
// rebuild. Those that go unused return to the allocator.
#pragma once

#include <cstddef>
#include <new>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/block.h"

namespace todolist::internal::blocked {

template <class Block, class Allocator>
class spare_blocks {
 public:
  explicit spare_blocks(const Allocator& allocator) noexcept : allocator_(allocator) {}
  spare_blocks(const spare_blocks&) = delete;
  spare_blocks& operator=(const spare_blocks&) = delete;
  ~spare_blocks() {
    while (first_ != nullptr) {
      internal::deallocate(allocator_, &Block::of(std::exchange(first_, first_->next)));
    }
  }

  void reserve(std::size_t count) {
    for (; count > 0; --count) {
      add(::new (static_cast<void*>(internal::allocate<Block>(allocator_))) Block);
    }
  }

  // Adds `first` and the blocks after it in its band.
  void add(block_header* first) noexcept {
    while (first != nullptr) {
      block_header* const added = std::exchange(first, first->next);
      added->next = std::exchange(first_, added);
    }
  }

  // An empty block. Precondition: there is one.
  Block& take() noexcept {
    return *::new (static_cast<void*>(&Block::of(std::exchange(first_, first_->next)))) Block;
  }

 private:
  const Allocator& allocator_;
  block_header* first_ = nullptr;
};

}  // namespace todolist::internal::blocked
