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
#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/heads.h"

namespace todolist::internal::blocked {

// Keeps x's code relative to the last key passed, from one band to the next. It reads a key only
// when that has the very same code, and never again the bytes that x shares with a key passed.
template <class Code, class Query>
class head_search {
 public:
  explicit head_search(const Query& query) noexcept
      : query_(query), x_(query.x), code_(Code::of(x_, 0)) {}

  // How many bytes x shares with the key before its place, as far as a code tells.
  std::size_t shared() const noexcept { return Code::offset_in(code_); }

  // How many keys of the block's gap come before x.
  template <class Block>
  TODOLIST_ALWAYS_INLINE int rank(Block& block, int room) {
    const int gap = block.gap();
    const head* const heads = block.heads(room);
    for (int i = 0; shared() < Code::deepest; ++i) {
      i = first_where<Block::width>(heads, room, i, gap,
                                    [&](auto some) { return code_ - 1 - some; });
      if (i == gap || Code::code_in(heads[i]) != code_ || !pass(block, room, i)) return i;
    }
    return blocked::rank_by_lists(block, query_);
  }

  // The index of x in a leaf, or -1. This reads about one key, and takes no branch that is hard to
  // predict, so that the wait for that key overlaps with whatever the program does next.
  template <class Leaf>
  TODOLIST_ALWAYS_INLINE int find(Leaf& leaf, int room) {
    const head tag = Code::tag_of(x_);
    const auto is_tagged = [&](auto some) { return ((some ^ tag) & Code::tag_mask) - 1; };
    const auto is_x = [&](int i) { return std::string_view(leaf.searched(room)[i].key()) == x_; };
    const head* const heads = leaf.heads(room);
    const int guess = first_where<Leaf::width>(heads, room, 0, leaf.count, is_tagged);
    if (guess == leaf.count) return -1;
    if (is_x(guess)) [[likely]]
      return guess;
    // Any number of keys may have one tag, so a second guess might be no better.
    head_search again = *this;
    const int place = again.rank_rarely(leaf, room);
    return place < leaf.count && is_x(place) ? place : -1;
  }

 private:
  template <class Leaf>
  TODOLIST_NEVER_INLINE int rank_rarely(Leaf& leaf, int room) {
    return rank(leaf, room);
  }

  // Goes past a key with x's own code if it is before x, and says whether it was.
  template <class Block>
  TODOLIST_ALWAYS_INLINE bool pass(Block& block, int room, int i) noexcept {
    const std::size_t known = shared() + Code::step;
    std::size_t start = 0;
    std::string_view key;
    std::size_t same = 0;
    bool is_settled = false;
    if constexpr (Block::has_excerpts) {
      start = excerpt::start_for(shared());
      key = block.excerpts()[i].text();
      same = internal::shared_length(key, {x_.data() + start, x_.size() - start}, known - start);
      is_settled = same < excerpt::most;
    }
    if (!is_settled) {
      key = block.searched(room)[i].key();
      same = internal::shared_length(key, x_, known);
      start = 0;
    }
    if (Code::byte(key, same) >= Code::byte(x_, start + same)) return false;
    code_ = Code::of(x_, start + same);
    return true;
  }

  // The first index from `from` where the test is negative, or else `end`. The test is given one
  // head or a vector of them.
  template <int Width, class Test>
  TODOLIST_ALWAYS_INLINE static int first_where(const head* heads, [[maybe_unused]] int room,
                                                int from, int end, Test test) noexcept {
    if constexpr (marks_heads && Width == 32) {
      if (room == Width) {
        const std::uint64_t stops = blocked::mark(heads, test) | std::uint64_t{1} << end;
        return from + std::countr_zero(stops >> from);
      }
    }
    while (from < end && test(heads[from]) >= 0) ++from;
    return from;
  }

  const Query& query_;
  std::string_view x_;
  head code_;
};

}  // namespace todolist::internal::blocked
