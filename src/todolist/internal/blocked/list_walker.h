// Reads one list out of the blocks of its band.
#pragma once

#include "todolist/internal/blocked/block.h"

namespace todolist::internal::blocked {

template <class Leaf, class Branch>
class list_walker {
 public:
  list_walker() noexcept = default;

  // The list that is `rise` lists above the lowest of the band that starts at `first`.
  list_walker(block_header* first, int rise) noexcept : block_(first), step_(1 << rise) {
    advance();
  }

  const auto& key() const noexcept {
    return block_->band == 0 ? Leaf::of(block_).searched()[position_ - 1].key()
                             : Branch::of(block_).keys()[position_ - 1].key();
  }

  // Every step-th key of a gap is in the list, and so is the closing key.
  void advance() noexcept {
    if (position_ == block_->count) {
      block_ = block_->next;
      position_ = 0;
      if (block_ == nullptr) return;
    }
    position_ += step_;
    if (position_ <= (block_->band == 0 ? Leaf::of(block_).gap() : Branch::of(block_).gap()))
      return;
    if (block_->next != nullptr) {
      position_ = block_->count;
    } else {
      *this = {};
    }
  }

  bool operator==(const list_walker& other) const noexcept {
    return block_ == other.block_ && position_ == other.position_;
  }

 private:
  block_header* block_ = nullptr;
  int step_ = 0;
  int position_ = 0;  // from 1
};

}  // namespace todolist::internal::blocked
