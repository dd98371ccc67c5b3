// The blocks of one update.
//
// An allocator is the program's code, and may use the container. So it is called only while that is
// whole: an engine says what an update needs, takes the blocks from a stock that has been filled
// beforehand, and puts there the ones that it frees. Those go back when the update is over.
#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <utility>

#include "todolist/internal/block_source.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/poison.h"

namespace todolist::internal {

struct need {
  std::size_t bytes = 0;
  std::size_t count = 0;
};

// An update that needs only one kind of block gives that first.
using needs = std::array<need, 3>;

class stock {
 public:
  stock() noexcept = default;
  stock(const stock&) = delete;
  stock& operator=(const stock&) = delete;

  bool empty() const noexcept { return top_ == nullptr; }

  void put(void* block, std::size_t bytes) noexcept {
    internal::unpoison(block, bytes);
    top_ = ::new (block) spare{top_, bytes};
  }

  // Precondition: this is empty.
  void take_all(stock& other) noexcept { top_ = std::exchange(other.top_, nullptr); }

  // Precondition: there is such a block.
  void* take(std::size_t bytes) noexcept {
    spare** at = &top_;
    while ((*at)->bytes != bytes) at = &(*at)->next;
    return std::exchange(*at, (*at)->next);
  }

 protected:
  struct spare {
    spare* next;
    std::size_t bytes;
  };
  static_assert(sizeof(spare) <= least_block_bytes);

  ~stock() = default;

  std::size_t count_of(std::size_t bytes) const noexcept {
    std::size_t count = 0;
    for (const spare* at = top_; at != nullptr; at = at->next) count += at->bytes == bytes;
    return count;
  }

  spare* top_ = nullptr;
};

// For an update that is known to take no block and to free none.
struct empty_stock : stock {};

template <class Source>
class supply : public stock {
 public:
  template <class Allocator>
  explicit supply(const Allocator& allocator) noexcept : source_(allocator) {}
  ~supply() { release(); }

  const Source& source() const noexcept { return source_; }

  // Blocks from an earlier try count, so an allocator that always interrupts cannot do so for ever.
  // The blocks that will be taken first go in last, so that they are the first to be found.
  TODOLIST_NEVER_INLINE void reserve(const needs& all) {
    for (auto one = all.rbegin(); one != all.rend(); ++one) {
      if (one->count == 0) continue;
      std::size_t wanted = 0;
      for (const need& any : all) wanted += any.bytes == one->bytes ? any.count : 0;
      for (auto held = count_of(one->bytes); held < wanted; ++held) {
        put(source_.allocate(one->bytes), one->bytes);
      }
    }
  }

  void release() noexcept {
    if (!empty()) [[unlikely]] {
      release_all();
    }
  }

 private:
  TODOLIST_NEVER_INLINE void release_all() noexcept {
    while (!empty()) {
      spare* const unused = std::exchange(top_, top_->next);
      source_.deallocate(unused, unused->bytes);
    }
  }

  TODOLIST_NO_UNIQUE_ADDRESS Source source_;
};

}  // namespace todolist::internal
