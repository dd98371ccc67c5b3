// How a checked build stops a constructor, comparator or allocator that changes the container which
// called it. In any other build the class is empty.
#pragma once

#include "todolist/internal/failure.h"

#ifdef TODOLIST_CHECKED
#include <atomic>
#endif

namespace todolist::internal {

#ifdef TODOLIST_CHECKED

class reentry_guard {
 public:
  class [[nodiscard]] call {
   public:
    explicit call(std::atomic<int>& under_way) noexcept : under_way_(under_way) { ++under_way_; }
    call(const call&) = delete;
    call& operator=(const call&) = delete;
    ~call() { --under_way_; }

   private:
    std::atomic<int>& under_way_;
  };

  // Nothing else may change the container while the result of either lives.
  call reading() const noexcept { return call(under_way_); }
  call changing() noexcept {
    require_idle();
    return reading();
  }

  void require_idle() const noexcept {
    internal::require(
        under_way_ == 0,
        "re-entry: a constructor, assignment, comparator or allocator changed the container "
        "that called it");
  }

 private:
  mutable std::atomic<int> under_way_{0};  // Threads may read at once.
};

#else

struct reentry_guard {
  struct [[maybe_unused]] call {};

  static call reading() noexcept { return {}; }
  static call changing() noexcept { return {}; }
  static void require_idle() noexcept {}
};

#endif

}  // namespace todolist::internal
