// How a call learns that the program's code has changed the container under it.
//
// A container counts its changes. Any call that runs a constructor, a destructor, an allocator or
// other code of the program reads the count before and after. Where that code is inlined and
// changes nothing, the compiler drops both reads.
#pragma once

#include <cstdint>

#include "todolist/internal/failure.h"

namespace todolist::internal {

// A type of its own, so that no store to an element can seem to change it.
enum class revision : std::uint32_t {};

inline void advance(revision& count) noexcept {
  count = revision{static_cast<std::uint32_t>(count) + 1};
}

class watch {
 public:
  explicit watch(const revision& count) noexcept : count_(&count), seen_(count) {}

  bool saw_change() const noexcept { return *count_ != seen_; }
  std::uint32_t changes() const noexcept {
    return static_cast<std::uint32_t>(*count_) - static_cast<std::uint32_t>(seen_);
  }

 private:
  const revision* count_;
  revision seen_;
};

inline constexpr const char* changed_by_comparator =
    "the comparator changed a container that was being searched";
inline constexpr const char* changed_while_filled =
    "a constructor, an iterator or the allocator changed a container that was being copied or "
    "built";

}  // namespace todolist::internal
