// The search for a string, by the heads of keys/heads.h.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/lanes.h"
#include "todolist/internal/blocked/rank.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal::blocked {

// x's lower bound; or x if it is there; or x and failing that its lower bound.
enum class wanting : std::uint8_t { bound, match, place };

// Keeps x's code relative to the last key passed, from one band to the next. It reads a key only
// when that has the very same code, and never again the bytes that x shares with a key passed.
template <class Shape>
class head_search {
  using code = head_code<Shape::is_rising>;
  using entry = typename Shape::branch_key;
  static constexpr int width = Shape::width;

 public:
  // Returns whether it found x. Where it finds a place for x, it gives the head that x would have.
  TODOLIST_NEVER_INLINE static bool run(block* at, std::string_view x, wanting wanted,
                                        position& found, head& new_head) noexcept {
    constexpr const layout& form = Shape::form;
    head_search search(x);
    int capacity = at->capacity;
    for (int band = at->band; band > 0; --band, capacity = width) {
      const int index =
          search.rank({Shape::branch_keys(at, capacity),
                       at->array_at<head>(form.branches.heads.offset(capacity)),
                       at->array_at<excerpt>(form.branches.excerpts.offset(capacity)), capacity},
                      at->count - 1);
      at = branch::of(at).children()[index];
      blocked::prefetch_block<Shape>(at, band - 1);
    }
    const view leaf{Shape::leaf_keys(at, capacity),
                    at->array_at<head>(form.leaves.heads.offset(capacity)), nullptr, capacity};
    found.leaf = at;
    bool may_be_there = false;
    head tag = 0;
    if (wanted != wanting::bound) {
      // Guessing by the tag reads about one key, and takes no branch that is hard to predict. So
      // the wait for that key overlaps with whatever the program does next.
      tag = code::tag_of(x);
      found.index = first_where(leaf, 0, at->count,
                                [&](auto some) { return ((some ^ tag) & code::tag_mask) - 1; });
      may_be_there = found.index < at->count;
      if (may_be_there && x == leaf.keys[found.index].key()) return true;
      if (!may_be_there && wanted == wanting::match) return false;
    }
    // Any number of keys may have one tag, so a second guess might be no better.
    found.index = search.rank(leaf, at->gap());
    new_head = search.code_ | tag;
    return may_be_there && found.index < at->count && x == leaf.keys[found.index].key();
  }

 private:
  struct view {
    const entry* keys;
    const head* heads;
    const excerpt* excerpts;  // null in a leaf
    int capacity;
  };

  explicit head_search(std::string_view x) noexcept : x_(x), code_(code::of(x, 0)) {}

  // How many bytes x shares with the key before its place, as far as a code tells.
  std::size_t shared() const noexcept { return code::offset_in(code_); }

  // How many keys of a gap come before x.
  TODOLIST_ALWAYS_INLINE int rank(const view& in, int gap) noexcept {
    for (int i = 0; shared() < code::deepest; ++i) {
      i = first_where(in, i, gap, [&](auto some) { return code_ - 1 - some; });
      if (i == gap || code::code_in(in.heads[i]) != code_ || !pass(in, i)) return i;
    }
    return rank_beyond_codes(in.keys, gap, x_);
  }

  TODOLIST_NEVER_INLINE static int rank_beyond_codes(const entry* keys, int gap,
                                                     std::string_view x) noexcept {
    return static_cast<int>(blocked::rank_by_lists(keys, gap, text_query<Shape::is_rising>{{}, x}));
  }

  // Goes past a key with x's own code if it is before x, and says whether it was.
  TODOLIST_ALWAYS_INLINE bool pass(const view& in, int i) noexcept {
    const std::size_t known = shared() + code::step;
    std::size_t start = 0;
    std::string_view key;
    std::size_t same = excerpt::most;
    if (in.excerpts != nullptr) {
      start = excerpt::start_for(shared());
      key = in.excerpts[i].text();
      same = internal::shared_length(key, {x_.data() + start, x_.size() - start}, known - start);
    }
    if (same >= excerpt::most) {
      key = in.keys[i].key();
      same = internal::shared_length(key, x_, known);
      start = 0;
    }
    if (code::byte(key, same) >= code::byte(x_, start + same)) return false;
    code_ = code::of(x_, start + same);
    return true;
  }

  // The first index from `from` where the test is negative, or else `end`. The test is given one
  // head or a vector of them.
  template <class Test>
  TODOLIST_ALWAYS_INLINE static int first_where(const view& in, int from, int end,
                                                Test test) noexcept {
    if constexpr (marks_heads && width == 32) {
      if (in.capacity == width) {
        const std::uint64_t stops = blocked::mark(in.heads, test) | std::uint64_t{1} << end;
        return from + std::countr_zero(stops >> from);
      }
    }
    while (from < end && test(in.heads[from]) >= 0) ++from;
    return from;
  }

  std::string_view x_;
  head code_;
};

}  // namespace todolist::internal::blocked
