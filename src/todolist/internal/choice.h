// A condition that no predictor can learn, and that decides several things at once.
#pragma once

#include <cstddef>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

// Compilers turn a few uses of pick() with one condition back into a branch. They leave a mask.
class choice {
 public:
  explicit choice(bool holds) noexcept : mask_(internal::pinned(-std::ptrdiff_t{holds})) {}

  choice operator&(choice other) const noexcept { return choice(mask_ & other.mask_); }

  // 1 if it holds, and otherwise 0.
  std::ptrdiff_t count() const noexcept { return -mask_; }

  template <class Integer>
  Integer pick(Integer yes, Integer no) const noexcept {
    return no ^ ((yes ^ no) & static_cast<Integer>(mask_));
  }

 private:
  explicit choice(std::ptrdiff_t mask) noexcept : mask_(mask) {}

  std::ptrdiff_t mask_;
};

}  // namespace todolist::internal
