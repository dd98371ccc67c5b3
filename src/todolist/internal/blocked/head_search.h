// The search for a string, by the heads of keys/heads.h.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/block_search.h"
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
//
// An Upper search passes x itself, and never finds it.
template <class Shape, bool Upper>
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
      const head* const heads = at->array_at<head>(form.branches.heads.offset(capacity));
      const int index = search.rank(Shape::branch_keys(at, capacity), heads, at->count - 1);
      at = branch::of(at).children()[index];
      blocked::prefetch_block<Shape>(at, band - 1);
    }
    const entry* const keys = Shape::leaf_keys(at, capacity);
    const head* const heads = at->array_at<head>(form.leaves.heads.offset(capacity));
    found.leaf = at;
    bool may_be_there = false;
    head tag = 0;
    if (wanted != wanting::bound) tag = code::tag_of(x);
    if (wanted != wanting::bound && !Upper) {
      // Guessing by the tag reads about one key, where the codes might tie with several.
      const head* guess = heads;
      while (guess != heads + at->count && (*guess & code::tag_mask) != tag) ++guess;
      found.index = guess - heads;
      may_be_there = found.index < at->count;
      if (may_be_there && x == keys[found.index].key()) return true;
      if (!may_be_there && wanted == wanting::match) return false;
    }
    // Any number of keys may have one tag, so a second guess might be no better.
    found.index = search.rank(keys, heads, at->gap());
    new_head = search.code_ | tag;
    return may_be_there && found.index < at->count && x == keys[found.index].key();
  }

 private:
  explicit head_search(std::string_view x) noexcept : x_(x), code_(code::of(x, 0)) {}

  // How many bytes x shares with the key before its place, as far as a code tells.
  std::size_t shared() const noexcept { return code::offset_in(code_); }

  // How many keys of a gap come before x.
  int rank(const entry* keys, const head* heads, int gap) noexcept {
    for (int i = 0; shared() < code::deepest; ++i) {
      // A code that has the end of x in it is x's alone, so a run of equal keys need not be read.
      const bool passes_ties = Upper && x_.size() - shared() < code::step;
      const head greatest_passed = passes_ties ? code_ | code::tag_mask : code_ - 1;
      while (i < gap && heads[i] <= greatest_passed) ++i;
      if (i == gap || code::code_in(heads[i]) != code_ || !pass(keys[i].key())) return i;
    }
    return rank_beyond_codes(keys, gap, x_);
  }

  TODOLIST_NEVER_INLINE static int rank_beyond_codes(const entry* keys, int gap,
                                                     std::string_view x) noexcept {
    using lower = text_query<Shape::is_rising>;
    const std::conditional_t<Upper, upper_query<lower>, lower> query{lower{{}, x}};
    return static_cast<int>(blocked::rank_by_lists(keys, gap, query));
  }

  // Goes past a key with x's own code if it is before x, and says whether it was.
  bool pass(std::string_view key) noexcept {
    const std::size_t same = internal::shared_length(key, x_, shared() + code::step);
    const int order = code::byte(key, same) - code::byte(x_, same);
    if (Upper ? order > 0 : order >= 0) return false;
    code_ = code::of(x_, same);
    return true;
  }

  std::string_view x_;
  head code_;
};

}  // namespace todolist::internal::blocked
