// Marks on the elements of a container, each of which moves on to the next when its own is erased.
//
// A mark lives on the stack of a call that has run the program's code. Destructors that erase can
// nest as deep as the container is long, so an erase must not visit every mark. They form a search
// tree by the bits of a hash of the element, which needs no memory and no balancing. Of the marks
// on one element only the oldest is in the tree, and the others lead to it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"

namespace todolist::internal {

class marks {
 public:
  class mark {
   public:
// g++ sees a local's address stored, and does not always see the destructor take it back.
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif
    // An element is known by its box. Null stands for the end.
    mark(marks& all, void* box) noexcept
        : all_(all), older_(std::exchange(all.newest_, this)), box_(box) {
      if (older_ != nullptr) [[unlikely]] {
        all.enrol_newest();
      }
    }
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic pop
#endif
    mark(const mark&) = delete;
    mark& operator=(const mark&) = delete;
    ~mark() {
      if (older_ == nullptr && all_.newest_ == this) [[likely]] {
        all_.newest_ = nullptr;
      } else {
        all_.remove(*this);
      }
    }

    void* box() noexcept { return leader_ == nullptr ? box_ : leader().box_; }

   private:
    friend marks;

    // Shortens the way for next time.
    TODOLIST_NEVER_INLINE mark& leader() noexcept {
      mark* last = this;
      for (; last->leader_ != nullptr; last = last->leader_) internal::tally_work();
      for (mark* at = this; at != last;) at = std::exchange(at->leader_, last);
      return *last;
    }

    marks& all_;
    mark* older_;
    void* box_;
    mark* leader_ = nullptr;
    std::array<mark*, 2> below_{};
    mark* root_ = box_ != nullptr ? this : nullptr;  // Only the newest mark's is up to date.
    std::size_t age_ = 0;                            // Older marks have less.
  };

  bool any() const noexcept { return newest_ != nullptr; }

  // Precondition: there is a mark.
  TODOLIST_NEVER_INLINE void follow(const void* gone, void* next) noexcept {
    if (mark*& at = link_to(gone); at != nullptr) plant(uproot(at), next);
  }

  void move_to_end() noexcept {
    while (any() && newest_->root_ != nullptr) follow(newest_->root_->box_, nullptr);
  }

 private:
  // Where the tree has the mark on a box, or would have it.
  mark*& link_to(const void* box) const noexcept {
    mark** at = &newest_->root_;
    std::uint64_t bits = reinterpret_cast<std::uintptr_t>(box) * std::uint64_t{0x9e3779b97f4a7c15U};
    for (; *at != nullptr && (*at)->box_ != box; bits <<= 1U) {
      at = &(*at)->below_[bits >> 63U != 0 ? 1 : 0];
      internal::tally_work();
    }
    return *at;
  }

  // Marks on the end never move, and so stay out of the tree.
  void plant(mark& added, void* box) const noexcept {
    added.box_ = box;
    added.leader_ = nullptr;
    added.below_ = {};
    if (box == nullptr) return;
    mark*& at = link_to(box);
    if (at == nullptr) {
      at = &added;
    } else if (at->age_ < added.age_) {
      added.leader_ = at;
    } else {
      added.below_ = at->below_;
      std::exchange(at, &added)->leader_ = &added;
    }
  }

  // Any leaf under a mark may take its place.
  static mark& uproot(mark*& at) noexcept {
    mark& taken = *at;
    mark** leaf = &at;
    while ((*leaf)->below_[0] != nullptr || (*leaf)->below_[1] != nullptr) {
      leaf = &(*leaf)->below_[(*leaf)->below_[0] == nullptr ? 1 : 0];
    }
    if (mark* const heir = std::exchange(*leaf, nullptr); heir != &taken) {
      heir->below_ = taken.below_;
      at = heir;
    }
    return taken;
  }

  TODOLIST_NEVER_INLINE void enrol_newest() const noexcept {
    newest_->root_ = newest_->older_->root_;
    newest_->age_ = newest_->older_->age_ + 1;
    plant(*newest_, newest_->box_);
  }

  TODOLIST_NEVER_INLINE void remove(mark& gone) noexcept {
    if (&gone != newest_) return remove_out_of_turn(gone);
    if (gone.leader_ == nullptr && gone.box_ != nullptr) uproot(link_to(gone.box_));
    newest_ = gone.older_;
    newest_->root_ = gone.root_;
  }

  // A destructor that waits, in a fiber or with the lock released, may end before a later one.
  void remove_out_of_turn(const mark& gone) noexcept {
    for (mark* one = newest_; one != nullptr; one = one->older_) {
      one->box_ = one->box();
      if (one->older_ == &gone) one->older_ = gone.older_;
    }
    newest_->root_ = nullptr;
    for (mark* one = newest_; one != nullptr; one = one->older_) plant(*one, one->box_);
  }

  mark* newest_ = nullptr;
};

// For a container whose elements can leave only in ways that a call sees for itself.
struct no_marks {
  class mark {
   public:
    mark(no_marks& /*none*/, void* box) noexcept : box_(box) {}
    void* box() const noexcept { return box_; }

   private:
    void* box_;
  };

  static bool any() noexcept { return false; }
};

}  // namespace todolist::internal
