// A stateful allocator with no default constructor, which demands all that std::map would give it:
// it serves one object at a time, and is of no use once it is moved from. Two are equal if they
// share a heap. The tag tells equal ones apart, and a container's copy gets the next tag.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

#include "harness/faults/faults.h"
#include "harness/faults/heap.h"

namespace todolist::tests {

// Like std::pmr's allocator, it stays with the container it was given to.
struct staying {
  static constexpr bool constructs = false;
  using propagates = std::false_type;
  template <class T>
  using pointer = T*;
};

// It follows the elements in an assignment or a swap.
struct propagating : staying {
  using propagates = std::true_type;
};

// It has a construct() and a destroy() of its own.
template <class Policy>
struct constructing : Policy {
  static constexpr bool constructs = true;
};

template <class T, class Policy = staying>
class heap_allocator {
 public:
  using value_type = T;
  using policy = Policy;
  using pointer = typename Policy::template pointer<T>;
  using propagate_on_container_copy_assignment = typename Policy::propagates;
  using propagate_on_container_move_assignment = typename Policy::propagates;
  using propagate_on_container_swap = typename Policy::propagates;

  explicit heap_allocator(heap& source, int tag = 0) noexcept : heap_(&source), tag_(tag) {}
  template <class U>
  heap_allocator(const heap_allocator<U, Policy>& other) noexcept
      : heap_allocator(other.source(), other.tag()) {}
  heap_allocator(const heap_allocator&) = default;
  heap_allocator(heap_allocator&& other) noexcept
      : heap_(std::exchange(other.heap_, nullptr)), tag_(other.tag_) {}
  heap_allocator& operator=(heap_allocator other) noexcept {
    heap_ = other.heap_;
    tag_ = other.tag_;
    return *this;
  }
  ~heap_allocator() = default;

  pointer allocate(std::size_t n) {
    abort_unless(n == 1, "asked an allocator for several objects at once");
    return pointer(static_cast<T*>(source().allocate(sizeof(T), alignof(T))));
  }
  void deallocate(pointer block, std::size_t n) noexcept {
    source().deallocate(static_cast<void*>(std::to_address(block)), n * sizeof(T), alignof(T));
  }
  std::size_t max_size() const noexcept { return source().largest_block() / sizeof(T); }

  // These two use the allocator after the program's code has run, as a real one may.
  template <class U, class... Arguments>
    requires(Policy::constructs)
  void construct(U* place, Arguments&&... arguments) {
    callout(site::construct);
    std::construct_at(place, std::forward<Arguments>(arguments)...);
    ++source().constructed;
  }
  template <class U>
    requires(Policy::constructs)
  void destroy(U* place) noexcept {
    callout(site::destroy);
    std::destroy_at(place);
    abort_unless(source().constructed-- > 0, "destroyed what no equal allocator constructed");
  }

  heap_allocator select_on_container_copy_construction() const {
    return heap_allocator(source(), tag_ + 1);
  }

  int tag() const noexcept { return tag_; }
  heap& source() const noexcept {
    abort_unless(heap_ != nullptr, "used an allocator that was moved from");
    return *heap_;
  }

  template <class U>
  bool operator==(const heap_allocator<U, Policy>& other) const noexcept {
    return &source() == &other.source();
  }

 private:
  heap* heap_;
  int tag_;
};

}  // namespace todolist::tests
