// The search for a string, by the heads of keys/heads.h.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "todolist/internal/blocked/lanes.h"
#include "todolist/internal/blocked/rank.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"

namespace todolist::internal::blocked {

// Keeps x's head relative to the last key passed, from one band to the next. It reads a key only
// when that has the very same head, and never again the bytes that x shares with a key passed.
template <class Code, class Query>
class head_search {
 public:
  explicit head_search(const Query& query) noexcept
      : query_(query), x_(query.text()), head_(Code::of(x_, 0)) {}

  // How many bytes x shares with the key before its place. Exact if it is less than Code::deepest.
  std::size_t shared() const noexcept { return shared_; }

  // Whether the heads stopped telling keys apart, so that found() does not know.
  bool gave_up() const noexcept { return shared_ >= Code::deepest; }
  bool found() const noexcept { return found_; }

  // How many keys of the block's gap come before x.
  template <class Block>
  TODOLIST_ALWAYS_INLINE int rank(Block& block, int room) {
    // A branch's closing key is known not to be before x, but a leaf's may be x itself.
    const int end = Block::is_branch ? block.count - 1 : block.count;
    const head* const heads = block.heads(room);
    for (int i = 0; !gave_up(); ++i) {
      i = first_at_least<Block::width>(heads, room, i, end, Code::start(head_));
      if (i == end || heads[i] > head_) return (std::min)(i, block.gap());
      if (heads[i] < head_) {
        pass(shared_ + 1);
        continue;
      }
      const std::string_view key = block.searched(room)[i].key();
      const std::size_t shared = internal::shared_length(key, x_, shared_);
      const head ahead = Code::symbol(key, shared) - Code::symbol(x_, shared);
      if (ahead >= 0) {
        found_ = !Block::is_branch && ahead == 0;
        return i;
      }
      pass(shared);
    }
    return blocked::rank_by_lists(block, query_);
  }

 private:
  void pass(std::size_t shared) noexcept {
    shared_ = shared;
    head_ = Code::of(x_, shared);
  }

  // The first index from `from` with such a head, or else `end`.
  template <int Width>
  TODOLIST_ALWAYS_INLINE static int first_at_least(const head* heads, [[maybe_unused]] int room,
                                                   int from, int end, head least) noexcept {
    if constexpr (marks_heads && Width == 32) {
      if (room == Width) {
        const std::uint64_t stops =
            ~std::uint64_t{blocked::mark_less(heads, least)} | std::uint64_t{1} << end;
        return std::countr_zero(stops >> from) + from;
      }
    }
    while (from < end && heads[from] < least) ++from;
    return from;
  }

  const Query& query_;
  std::string_view x_;
  head head_;
  std::size_t shared_ = 0;
  bool found_ = false;
};

}  // namespace todolist::internal::blocked
