// An element's destructor may change its container, and so invalidate the cursor that an erase is
// about to return. A bookmark keeps the place meanwhile, as the address of an element: one that has
// a destructor has its own allocation too, so the address lasts.
#pragma once

#include <utility>

namespace todolist::internal {

class bookmark {
 public:
  // `newest` heads a container's chain of bookmarks. A null `element` stands for the end.
  bookmark(bookmark*& newest, const void* element) noexcept
      : newest_(newest), older_(std::exchange(newest, this)), element_(element) {}
  bookmark(const bookmark&) = delete;
  bookmark& operator=(const bookmark&) = delete;
  ~bookmark() { newest_ = older_; }

  const void* element() const noexcept { return element_; }
  bool saw_change() const noexcept { return saw_change_; }

  // Tells a chain of a change, after which a bookmark at `element` belongs at moved(element).
  template <class Moved>
  static void follow_change(bookmark* newest, Moved moved) noexcept {
    for (bookmark* mark = newest; mark != nullptr; mark = mark->older_) {
      mark->element_ = moved(mark->element_);
      mark->saw_change_ = true;
    }
  }

 private:
  bookmark*& newest_;
  bookmark* older_;
  const void* element_;
  bool saw_change_ = false;
};

struct no_bookmarks {};

}  // namespace todolist::internal
