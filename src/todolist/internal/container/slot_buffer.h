// Elements made for an engine that has not taken them yet. They are destroyed if it never does.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>

#include "todolist/internal/block_source.h"

namespace todolist::internal {

// Not a std::vector, since an allocator's construct() may be used for elements alone.
template <class Slot, class Allocator>
class slot_buffer {
 public:
  explicit slot_buffer(Allocator& allocator) noexcept : allocator_(allocator) {}
  slot_buffer(const slot_buffer&) = delete;
  slot_buffer& operator=(const slot_buffer&) = delete;
  ~slot_buffer() {
    for (Slot& slot : slots()) slot.destroy(allocator_);
    move_to(nullptr, 0);
  }

  void reserve(std::size_t count) {
    if (count <= capacity_) return;
    auto* const larger = static_cast<Slot*>(source(allocator_).allocate(count * sizeof(Slot)));
    std::uninitialized_copy_n(memory_, size_, larger);
    move_to(larger, count);
  }

  template <class MakeSlot>
  void append(MakeSlot& make_slot) {
    if (size_ == capacity_) reserve(2 * size_ + 1);
    ::new (static_cast<void*>(memory_ + size_)) Slot(make_slot());
    ++size_;
  }

  std::span<Slot> slots() const noexcept { return {memory_ + released_, size_ - released_}; }
  void release() noexcept { released_ = size_; }
  Slot release_first() noexcept { return memory_[released_++]; }

 private:
  using source = block_source<Allocator, alignof(Slot)>;

  void move_to(Slot* memory, std::size_t capacity) noexcept {
    if (memory_ != nullptr) source(allocator_).deallocate(memory_, capacity_ * sizeof(Slot));
    memory_ = memory;
    capacity_ = capacity;
  }

  Allocator& allocator_;
  Slot* memory_ = nullptr;
  std::size_t capacity_ = 0;
  std::size_t size_ = 0;
  std::size_t released_ = 0;
};

}  // namespace todolist::internal
