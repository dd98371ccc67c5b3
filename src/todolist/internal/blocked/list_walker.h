// Reads one list out of the blocks of its band.
#pragma once

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/tree.h"

namespace todolist::internal::blocked {

template <class Shape>
class list_walker {
 public:
  list_walker() noexcept = default;

  // The list that is `rise` lists above L_h.
  list_walker(const tree& read, int rise) noexcept {
    if (rise >= read.lists_in_use(Shape::lists)) return;
    block_ = read.first_of_band(rise / Shape::lists);
    step_ = 1 << rise % Shape::lists;
    advance();
  }

  const auto& key() const noexcept {
    return block_->band == 0 ? Shape::key_at(block_, position_ - 1).key()
                             : Shape::branch_keys(block_, block_->capacity)[position_ - 1].key();
  }

  // Every step-th key of a gap is in the list, and so is the closing key.
  void advance() noexcept {
    if (position_ == block_->count) {
      block_ = block_->next;
      position_ = 0;
      if (block_ == nullptr) return;
    }
    position_ += step_;
    if (position_ <= block_->gap()) return;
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
  block* block_ = nullptr;
  int step_ = 0;
  int position_ = 0;  // from 1
};

}  // namespace todolist::internal::blocked
