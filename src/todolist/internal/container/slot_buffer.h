// Elements made for an engine that has not taken them yet. They are destroyed if it never does.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <utility>

#include "todolist/internal/allocation.h"

namespace todolist::internal {

// Not a std::vector, since an allocator's construct() may be used for elements alone.
template <class Slot, class Allocator>
class slot_buffer {
 public:
  slot_buffer(Allocator& allocator, std::size_t expected)
      : allocator_(allocator), memory_(allocator, expected) {}
  slot_buffer(const slot_buffer&) = delete;
  slot_buffer& operator=(const slot_buffer&) = delete;
  ~slot_buffer() {
    for (Slot& slot : slots()) slot.destroy(allocator_);
  }

  template <class Element>
  void append(Element&& element) {
    if (size_ == memory_.count()) {
      allocation<Slot, Allocator> larger(allocator_, 2 * size_ + 1);
      std::uninitialized_copy_n(memory_.get(), size_, larger.get());
      memory_.swap(larger);
    }
    Slot* slot = ::new (static_cast<void*>(memory_.get() + size_)) Slot;
    slot->construct(allocator_, std::forward<Element>(element));
    ++size_;
  }

  std::span<Slot> slots() const noexcept { return {memory_.get() + released_, size_ - released_}; }
  void release() noexcept { released_ = size_; }
  Slot release_first() noexcept { return memory_.get()[released_++]; }

 private:
  Allocator& allocator_;
  allocation<Slot, Allocator> memory_;
  std::size_t size_ = 0;
  std::size_t released_ = 0;
};

}  // namespace todolist::internal
