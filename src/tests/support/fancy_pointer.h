// An allocator's pointer that is a class, and whose bytes are not the address. It has no
// arithmetic, since an allocator is asked for one object at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <type_traits>

#include "harness/faults/heap_allocator.h"

namespace todolist::tests {

template <class T>
class fancy_pointer {
 public:
  explicit fancy_pointer(T* raw) noexcept : inverted_(~reinterpret_cast<std::uintptr_t>(raw)) {}

  template <class U = T>
  static fancy_pointer pointer_to(std::type_identity_t<U>& target) noexcept {
    return fancy_pointer(std::addressof(target));
  }

  T* operator->() const noexcept { return reinterpret_cast<T*>(~inverted_); }

 private:
  std::uintptr_t inverted_;
};

// A policy for heap_allocator.
struct fancy : propagating {
  template <class T>
  using pointer = fancy_pointer<T>;
};

}  // namespace todolist::tests
