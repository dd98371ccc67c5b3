// A stateful allocator with no default constructor. Two are equal if they share a heap.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

#include "harness/faults/heap.h"

namespace todolist::tests {

// Like std::pmr's allocator, it stays with the container it was given to.
struct staying {
  using propagates = std::false_type;
  template <class T>
  using pointer = T*;
};

// It follows the elements in an assignment or a swap.
struct propagating : staying {
  using propagates = std::true_type;
};

template <class T, class Policy = staying>
class heap_allocator {
 public:
  using value_type = T;
  using pointer = typename Policy::template pointer<T>;
  using propagate_on_container_copy_assignment = typename Policy::propagates;
  using propagate_on_container_move_assignment = typename Policy::propagates;
  using propagate_on_container_swap = typename Policy::propagates;

  explicit heap_allocator(heap& source) noexcept : heap_(&source) {}
  template <class U>
  heap_allocator(const heap_allocator<U, Policy>& other) noexcept : heap_(&other.source()) {}

  pointer allocate(std::size_t n) {
    return pointer(static_cast<T*>(heap_->allocate(n * sizeof(T), alignof(T))));
  }
  void deallocate(pointer block, std::size_t n) noexcept {
    heap_->deallocate(static_cast<void*>(std::to_address(block)), n * sizeof(T), alignof(T));
  }
  std::size_t max_size() const noexcept { return heap_->largest_block() / sizeof(T); }

  heap& source() const noexcept { return *heap_; }

  template <class U>
  bool operator==(const heap_allocator<U, Policy>& other) const noexcept {
    return heap_ == &other.source();
  }

 private:
  heap* heap_;
};

}  // namespace todolist::tests
