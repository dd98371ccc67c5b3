// How a checked build knows a stale iterator: the container counts its changes, and an iterator
// remembers the count. In any other build both classes are empty.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "todolist/internal/failure.h"

namespace todolist::internal {

#ifdef TODOLIST_CHECKED

class stamp {
 public:
  stamp() noexcept = default;
  explicit stamp(const std::shared_ptr<std::uint64_t>& changes) noexcept
      : changes_(changes), seen_(changes ? *changes : 0) {}

  void require_fresh() const noexcept {
    internal::require(!changes_ || *changes_ == seen_,
                      "stale iterator: its container has changed since the iterator was made");
  }

  void require_same(const stamp& other) const noexcept {
    require_fresh();
    other.require_fresh();
    // A count of 0 means an empty container, which need not have a counter.
    internal::require(seen_ == other.seen_ && (seen_ == 0 || changes_ == other.changes_),
                      "stale iterator, or an iterator of another container");
  }

 private:
  std::shared_ptr<const std::uint64_t> changes_;
  std::uint64_t seen_ = 0;
};

// The count is shared with the iterators, so that it follows the elements through swap and move
// and can still be read when the container is gone.
class epoch {
 public:
  stamp now() const noexcept { return stamp(changes_); }

  // Called before elements arrive, while it is still safe to throw.
  void prepare() {
    if (!changes_) changes_ = std::make_shared<std::uint64_t>(0);
  }

  void advance(bool now_empty) noexcept {
    if (changes_) ++*changes_;
    if (now_empty) changes_.reset();
  }

 private:
  std::shared_ptr<std::uint64_t> changes_;
};

#else

struct stamp {
  void require_fresh() const noexcept {}
  void require_same(const stamp& /*other*/) const noexcept {}
};

struct epoch {
  static stamp now() noexcept { return {}; }
  void prepare() noexcept {}
  void advance(bool /*now_empty*/) noexcept {}
};

#endif

}  // namespace todolist::internal
