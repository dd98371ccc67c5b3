// An element's destructor may change its container, and so invalidate the cursor that an erase is
// about to return. A bookmark keeps the place meanwhile, as the address of an element: one that has
// a destructor has its own allocation too, so the address lasts.
#pragma once

#include "todolist/internal/hardware.h"

namespace todolist::internal {

// All the bookmarks in one container.
class bookmarks {
 public:
  class mark {
   public:
// g++ sees a local's address stored, and does not always see the destructor take it back.
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif
    // A null `element` stands for the end.
    mark(bookmarks& all, void* element) noexcept
        : all_(all), older_(all.newest_), element_(element) {
      all.newest_ = this;
    }
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic pop
#endif
    mark(const mark&) = delete;
    mark& operator=(const mark&) = delete;
    ~mark() { all_.newest_ = older_; }

    void* element() const noexcept { return element_; }
    bool saw_change() const noexcept { return saw_change_; }

   private:
    friend bookmarks;

    bookmarks& all_;
    mark* older_;
    void* element_;
    bool saw_change_ = false;
  };

  bool any() const noexcept { return newest_ != nullptr; }

  // Tells of a change. If an element has left, its bookmarks move on to the next.
  TODOLIST_NEVER_INLINE void follow(const void* gone, void* next) noexcept {
    for (mark* one = newest_; one != nullptr; one = one->older_) {
      if (one->element_ == gone) one->element_ = next;
      one->saw_change_ = true;
    }
  }

  void move_to_end() noexcept {
    for (mark* one = newest_; one != nullptr; one = one->older_) one->element_ = nullptr;
  }

 private:
  mark* newest_ = nullptr;
};

struct no_bookmarks {};

}  // namespace todolist::internal
