// Marks that keep their places by rank. Where elements move about and keys may be equal, nothing
// else tells one element from the next.
//
// A mark lives on the stack of a call that has run the program's code. It costs next to nothing
// until the container changes. Only then is its rank worked out, and each change visits every mark.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

template <class Cursor>
class rank_marks {
 public:
  class mark {
   public:
    // The end stays where it is, and so needs no telling.
    mark(rank_marks& all, const Cursor& at) noexcept : at_(at) {
      if (at.at_end()) return;
      rank_ = unknown;
      all_ = std::addressof(all);
      // Unpinned, g++ warns that the address outlives the mark.
      older_ = std::exchange(all.newest_, internal::pinned(this));
    }
    mark(const mark&) = delete;
    mark& operator=(const mark&) = delete;
    // A destructor that waits, in a fiber or with the lock released, may end before a later one.
    ~mark() {
      if (all_ == nullptr) return;
      mark** link = &all_->newest_;
      while (*link != this) link = &(*link)->older_;
      *link = older_;
    }

    // Precondition of these two: the container has changed. At the end, the rank is the size or
    // more.
    std::size_t rank() const noexcept { return rank_; }
    bool has_moved_on() const noexcept { return has_moved_on_; }

   private:
    friend rank_marks;

    rank_marks* all_ = nullptr;
    mark* older_ = nullptr;
    Cursor at_;
    std::size_t rank_ = beyond_all;
    bool has_moved_on_ = false;
  };

  bool any() const noexcept { return newest_ != nullptr; }

  // Called before a change, while the cursors still hold.
  TODOLIST_NEVER_INLINE void take_ranks(const auto& engine) const noexcept {
    for (mark* one = newest_; one != nullptr && one->rank_ == unknown; one = one->older_) {
      one->rank_ = engine.index_of(one->at_);
    }
  }

  // Called after a change that began at that rank, with the sizes before and after.
  TODOLIST_NEVER_INLINE void follow(std::size_t rank, std::size_t old_size,
                                    std::size_t size) const noexcept {
    for (mark* one = newest_; one != nullptr; one = one->older_) {
      if (one->rank_ < rank || one->rank_ == beyond_all) continue;
      const bool is_erased = one->rank_ + size < rank + old_size;
      one->rank_ = is_erased ? rank : one->rank_ + size - old_size;
      one->has_moved_on_ = one->has_moved_on_ || is_erased;
    }
  }

  void move_to_end() const noexcept {
    for (mark* one = newest_; one != nullptr; one = one->older_) {
      one->rank_ = beyond_all;
      one->has_moved_on_ = true;
    }
  }

 private:
  static constexpr std::size_t unknown = SIZE_MAX;
  static constexpr std::size_t beyond_all = SIZE_MAX - 1;

  mark* newest_ = nullptr;
};

// Lives as long as one update at a place, and keeps the container's marks in step with it.
template <class Core>
struct marked_update {
  marked_update(const Core& /*core*/, const auto& /*where*/) noexcept {}
};

template <class Core>
  requires Core::marks_ranks
class marked_update<Core> {
 public:
  marked_update(const Core& core, const typename Core::cursor& at) noexcept
      : core_(core), old_size_(core.engine.size()) {
    if (!core.marks.any()) return;
    core.marks.take_ranks(core.engine);
    rank_ = core.engine.index_of(at);
  }
  marked_update(const Core& core, const typename Core::place& found) noexcept
      : marked_update(core, core.engine.cursor_at(found)) {}
  marked_update(const marked_update&) = delete;
  marked_update& operator=(const marked_update&) = delete;
  ~marked_update() {
    if (core_.marks.any()) core_.marks.follow(rank_, old_size_, core_.engine.size());
  }

 private:
  const Core& core_;
  std::size_t old_size_;
  std::size_t rank_ = 0;
};

}  // namespace todolist::internal
