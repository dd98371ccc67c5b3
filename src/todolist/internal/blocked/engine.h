// The engine of blocked_set and blocked_map: updates of the leaves. block.h explains the layout,
// search.h searches it, and engine_kinds.h says what an engine offers.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/cursor.h"
#include "todolist/internal/blocked/list_walker.h"
#include "todolist/internal/blocked/search.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/spare_blocks.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::blocked {

// Bits is b, the number of lists in a band, or 0 to suit the elements.
template <class Elements, class Compare, class Allocator, int Bits = 0,
          class Slot = slot_for<Elements>>
class engine {
  using shape = blocked::shape<Elements, Slot, Compare, Bits>;
  using branch = branch_block<shape>;

 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = Slot;
  using leaf = leaf_block<shape>;
  using cursor = leaf_cursor<leaf>;
  using place = blocked::place<cursor>;
  static constexpr bool adapts_to_access = false;
  static constexpr bool has_leaves = true;

  explicit engine(epsilon eps) noexcept : bands_(eps) {}

  epsilon get_epsilon() const noexcept { return bands_.get_epsilon(); }
  std::size_t size() const noexcept { return size_; }

  static std::size_t max_size(const Allocator& allocator) noexcept {
    constexpr std::size_t bytes_a_key = leaf::bytes() / leaf::fewest;
    return (std::min)(std::size_t{PTRDIFF_MAX} / bytes_a_key,
                      internal::most_allocatable<typename Elements::value_type>(allocator));
  }

  int height() const noexcept {
    return (std::max)(internal::least_height(get_epsilon(), size_), bands_.lists_in_use() - 1);
  }

  auto level(int i) const noexcept {
    using walker = list_walker<leaf, branch>;
    const int rise = height() - i;
    return level_range<typename Elements::key_type, walker>(
        rise < bands_.lists_in_use()
            ? walker(bands_.first_of_band(rise / leaf::lists), rise % leaf::lists)
            : walker());
  }

  cursor begin() const noexcept { return {bands_.first_leaf(), 0}; }
  cursor end() const noexcept { return {last_, last_ != nullptr ? last_->count : 0}; }
  block_header* const* last_leaf() const noexcept { return &last_; }
  static cursor cursor_at(const place& found) noexcept { return found.at; }

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor lower_bound(const Query& query) const {
    return search<shape>::lower_bound(bands_.root(), query);
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor find(const Query& query) const {
    // The size of a lone leaf is known here, a cache miss sooner than its header could tell.
    if constexpr (branch_free<Query>) {
      if (size_ - 1 < leaf::fewest) {
        const auto* const keys = leaf::of(last_).searched();
        const std::ptrdiff_t index = blocked::rank_by_halving(keys, size_ - 1, query);
        return query.passes(keys[index]) || query.precedes(keys[index]) ? end()
                                                                        : cursor{last_, index};
      }
    }
    place found;
    return search<shape>::template locate<false>(bands_.root(), query, found) ? found.at : end();
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE bool locate(const Query& query, place& found) const {
    // Numbers often come and go in order, and trying both ends first costs them next to nothing.
    if constexpr (branch_free<Query>) {
      if (size_ > leaf::most) {
        if (is_beyond_all(query, found)) return false;
        found.at = begin();
        if (!query.passes(found.at.searched())) return !query.precedes(found.at.searched());
      }
    }
    return search<shape>::template locate<true>(bands_.root(), query, found);
  }

  static void locate(cursor position, place& found) noexcept { found.at = position; }

  template <class Query>
  bool is_only_match(const Query& query, place found) const {
    found.at.advance();
    return !search<shape>::holds(found.at, query);
  }

  // A hint may be stale, and its leaf long gone. It is read only if it lies in a leaf where keys
  // that come in order would go: at either end, or by the latest insert with a hint.
  bool follows(cursor hint) const noexcept {
    if (hint.block == nullptr) return false;
    const block_header* const latest = bands_.hinted_leaf();
    const bool is_ours =
        hint.block == last_ || hint.block == bands_.first_leaf() ||
        (latest != nullptr && (hint.block == latest || hint.block == latest->next));
    return is_ours && hint.index <= hint.block->count - (hint.block == last_ ? 0 : 1);
  }

  void expect_hint_near(cursor latest) noexcept { bands_.set_hinted_leaf(latest.block); }

  template <class MakeSlot>
  TODOLIST_ALWAYS_INLINE cursor insert(const place& found, const Allocator& allocator,
                                       MakeSlot make_slot) {
    const block_header* const block = found.at.block;
    if (block == nullptr || (block->count == block->capacity))
      return grow(found, allocator, make_slot);
    if (block->count == leaf::most) return insert_into_full(found, allocator, make_slot);
    put(found, make_slot());
    return found.at;
  }

  TODOLIST_ALWAYS_INLINE cursor erase(const place& found, const Allocator& allocator) noexcept {
    return erase_in_leaf(found.at, 1, allocator);
  }

  // Erases a leaf's worth at a time. Nothing here reads an erased key, so each slot can be
  // disposed of while it is still in place.
  cursor erase_run(cursor at, cursor last, Allocator& allocator) noexcept {
    for (std::ptrdiff_t count = at.distance_to(last); count > 0;) {
      const std::ptrdiff_t run = std::min(count, at.block->count - at.index);
      for (std::ptrdiff_t i = 0; i < run; ++i)
        leaf::of(at.block).slot(at.index + i).destroy(allocator);
      at = erase_in_leaf(at, run, allocator);
      count -= run;
    }
    return at;
  }

  template <class MakeSlot>
  void fill(std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    fill_leaves(count, allocator, [&](leaf& added, int n) {
      for (int i = 0; i < n; ++i) {
        const slot made = make_slot();
        added.resize(i + 1);
        write({{&added, i}}, made);
      }
    });
  }

  // A copy has no use for its original's half-empty leaves, but its heads are the same.
  template <class MakeSlot>
  void fill_like(const engine& other, Allocator& allocator, MakeSlot make_slot) {
    cursor from = other.begin();
    fill_leaves(other.size_, allocator, [&](leaf& added, int n) {
      while (added.count < n) {
        leaf& source = leaf::of(from.block);
        const std::ptrdiff_t run =
            std::min<std::ptrdiff_t>(n - added.count, source.count - from.index);
        for (std::ptrdiff_t i = added.count, end = i + run; i < end; ++i, ++from.index) {
          from.prefetch_elements_ahead();
          const slot made = make_slot(source.slot(from.index).element());
          added.resize(i + 1);
          added.hold(i, made);
          if constexpr (leaf::has_heads) added.heads()[i] = source.heads()[from.index];
        }
        from.leave_finished_leaf();
      }
    });
  }

  void clear(const Allocator& allocator) noexcept {
    bands_.release(allocator);
    last_ = nullptr;
    size_ = 0;
  }

  // The engine is empty before the first element is destroyed.
  void drain(Allocator& allocator) noexcept {
    engine old(get_epsilon());
    swap(old);
    for (block_header* at = old.bands_.first_leaf(); at != nullptr; at = at->next) {
      for (int i = 0; i < at->count; ++i) leaf::of(at).slot(i).destroy(allocator);
    }
    old.clear(allocator);
  }

  void swap(engine& other) noexcept {
    std::swap(*this, other);
    sign_last_leaf();
    other.sign_last_leaf();
  }

 private:
  template <class>
  friend struct internal::inspector;

  // If so, its place is the end. Precondition: there is a key.
  template <class Query>
  TODOLIST_ALWAYS_INLINE bool is_beyond_all(const Query& query, place& found) const {
    found.at = {last_, last_->count};
    return query.passes(leaf::of(last_).searched()[last_->count - 1]);
  }

  void sign_last_leaf() noexcept {
    if constexpr (shape::is_hooked) {
      if (last_ != nullptr) leaf::of(last_).owner = &last_;
    }
  }

  // The allocator would round anything less than a word up.
  static int room_for(int count) noexcept {
    constexpr auto least = std::bit_floor(sizeof(void*) / sizeof(slot));
    const auto room = std::bit_ceil((std::max)(static_cast<std::size_t>(count), least));
    return (std::min)(static_cast<int>(room), leaf::width);
  }

  // Makes the fewest leaves that hold `count`, and has fill_leaf(leaf, n) fill each. If that
  // throws, the engine is left empty.
  template <class FillLeaf>
  void fill_leaves(std::size_t count, Allocator& allocator, FillLeaf fill_leaf) {
    if (count == 0) return;
    const std::size_t leaves = (count - 1) / leaf::most + 1;
    const auto undo = [&](engine* half_full) { half_full->drain(allocator); };
    std::unique_ptr<engine, decltype(undo)> unfinished(this, undo);
    spare_blocks<branch, Allocator> spare_branches(allocator);
    spare_branches.reserve(bands_.branches_above(leaves));
    for (std::size_t remaining = leaves; remaining > 0; --remaining) {
      const int n = blocked::even_share(count - size_, remaining);
      leaf& added = leaf::make(allocator, leaves > 1 ? leaf::width : room_for(n));
      blocked::append_to_band(last_, added);
      if (added.previous == nullptr) bands_.set_lone_leaf(added);
      fill_leaf(added, n);
      size_ += static_cast<std::size_t>(n);
    }
    sign_last_leaf();
    bands_.build_above(leaves, spare_branches);
    static_cast<void>(unfinished.release());
  }

  // Fills in an entry that has been opened.
  TODOLIST_ALWAYS_INLINE static void write(const place& found, const slot& made) noexcept {
    leaf& block = leaf::of(found.at.block);
    const std::ptrdiff_t index = found.at.index;
    block.hold(index, made);
    if constexpr (leaf::has_heads) {
      using code = typename shape::code;
      const std::string_view key = Elements::key(made.element());
      std::size_t shared = found.shared;
      if (shared == place::unknown) {
        shared = found.at.at_begin()
                     ? 0
                     : internal::shared_length(found.at.previous().searched().key(), key);
      }
      head* const heads = block.heads() + index;
      heads[0] = code::of(key, shared) | code::tag_of(key);
      // A new key is never a closing key, so the key after it is in this leaf.
      if (index + 1 < block.count && code::code_in(heads[0]) == code::code_in(heads[1])) {
        const std::string_view after = block.searched()[index + 1].key();
        heads[1] =
            code::recoded(heads[1], code::of(after, internal::shared_length(key, after, shared)));
      }
    }
  }

  TODOLIST_ALWAYS_INLINE void put(const place& found, const slot& made) noexcept {
    leaf::of(found.at.block).open(found.at.index, 1);
    write(found, made);
    ++size_;
  }

  // Replaces the only leaf, if there is one, with a larger one.
  template <class MakeSlot>
  TODOLIST_NEVER_INLINE cursor grow(place found, const Allocator& allocator, MakeSlot make_slot) {
    const auto release = [&](leaf* unused) { unused->release(allocator); };
    std::unique_ptr<leaf, decltype(release)> spare(
        &leaf::make(allocator, room_for(static_cast<int>(size_) + 1)), release);
    const slot made = make_slot();
    leaf& larger = *spare.release();
    if (last_ != nullptr) {
      leaf::share(leaf::of(last_), larger, 0);
      leaf::of(last_).release(allocator);
    }
    bands_.set_lone_leaf(larger);
    found.at.block = last_ = &larger;
    sign_last_leaf();
    put(found, made);
    return found.at;
  }

  // A neighbour with room takes some keys, which keeps leaves fuller than splitting alone would.
  template <class MakeSlot>
  TODOLIST_NEVER_INLINE cursor insert_into_full(place found, const Allocator& allocator,
                                                MakeSlot make_slot) {
    const auto has_room = [](const block_header* neighbour) {
      return neighbour != nullptr && neighbour->count < leaf::most - leaf::width / 8;
    };
    const cursor at = found.at;
    leaf& full = leaf::of(at.block);
    if (const bool leftwards = has_room(full.previous); leftwards || has_room(full.next)) {
      put(found, make_slot());
      return rebalance(leftwards ? leaf::of(full.previous) : full, at, allocator);
    }
    spare_blocks<leaf, Allocator> spare_leaf(allocator);
    spare_blocks<branch, Allocator> spare_branches(allocator);
    spare_leaf.reserve(1);
    spare_branches.reserve(bands_.branches_to_split(full));
    put(found, make_slot());
    leaf& left = spare_leaf.take();
    bands_.split(left, full, spare_branches);
    bands_.settle(size_, allocator);
    return at.index < left.count ? cursor{&left, at.index} : cursor{&full, at.index - left.count};
  }

  TODOLIST_ALWAYS_INLINE cursor erase_in_leaf(cursor at, std::ptrdiff_t n,
                                              const Allocator& allocator) noexcept {
    leaf& block = leaf::of(at.block);
    if constexpr (leaf::has_heads) {
      cursor after{at.block, at.index + n};
      after.leave_finished_leaf();
      if (!after.at_end()) {
        head& kept = leaf::of(after.block).heads()[after.index];
        kept = shape::code::joined(block.code_across(at.index, n), kept);
      }
    }
    block.close(at.index, n);
    size_ -= static_cast<std::size_t>(n);
    const bool is_sound =
        block.parent == nullptr || (block.count >= leaf::fewest && bands_.fits(size_));
    return is_sound && at.index < block.count ? at : mend_after_erase(at, allocator);
  }

  TODOLIST_NEVER_INLINE cursor mend_after_erase(cursor at, const Allocator& allocator) noexcept {
    if (size_ == 0) {
      clear(allocator);
      return end();
    }
    leaf& block = leaf::of(at.block);
    if (block.parent == nullptr) return at;
    const bool lost_closing_key = at.index == block.count && block.next != nullptr;
    const bool is_emptied = lost_closing_key && block.count == 0;
    // The key before a closing key takes its place in the bands above.
    if (lost_closing_key && !is_emptied) bands_.publish_closing_key(block);
    if (block.count < leaf::fewest) {
      const bool leftwards = block.previous != nullptr && !is_emptied;
      at = rebalance(leftwards ? leaf::of(block.previous) : block, at, allocator);
    }
    bands_.settle(size_, allocator);
    at.leave_finished_leaf();
    return at;
  }

  // Rebalances `left` and the leaf after it. Returns where the entry `at`, which is in one, goes.
  cursor rebalance(leaf& left, cursor at, const Allocator& allocator) noexcept {
    leaf& right = leaf::of(left.next);
    const std::ptrdiff_t position = at.block == &left ? at.index : left.count + at.index;
    const int kept = bands_.rebalance(left, right, allocator);
    return position < kept ? cursor{&left, position} : cursor{&right, position - kept};
  }

  bands<leaf, branch, Allocator> bands_;
  block_header* last_ = nullptr;  // leaf
  std::size_t size_ = 0;
};

}  // namespace todolist::internal::blocked
