// The engine of blocked_set and blocked_map: the search, and updates of the leaves. block.h
// explains the layout, and container_core.h says what an engine offers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/list_walker.h"
#include "todolist/internal/blocked/rank.h"
#include "todolist/internal/blocked/spare_blocks.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::blocked {

// Bits is b, the number of lists in a band, or 0 to suit the key.
template <class Elements, class Compare, class Allocator, int Bits = 0>
class engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = slot_for<Elements>;
  static constexpr bool adapts_to_access = false;

 private:
  using cached = cached_key<Elements, slot, Compare>;
  using leaf = block<cached, slot, Bits>;
  using branch = branch_block<cached, Bits>;
  using bands_type = bands<leaf, branch, Allocator>;

 public:
  // Only the end is one past the entries of its leaf.
  struct cursor {
    block_header* block = nullptr;
    int index = 0;

    auto& slot() const noexcept { return leaf::of(block).slot(index); }
    auto& element() const noexcept { return slot().element(); }
    bool at_begin() const noexcept {
      return index == 0 && (block == nullptr || block->previous == nullptr);
    }
    bool at_end() const noexcept { return block == nullptr || index == block->count; }

    void advance() noexcept {
      ++index;
      leave_finished_leaf();
    }

    void retreat() noexcept {
      if (index == 0) {
        block = block->previous;
        index = block->count;
      }
      --index;
    }

    void leave_finished_leaf() noexcept {
      if (index == block->count && block->next != nullptr) [[unlikely]] {
        block = block->next;
        index = 0;
        // Two leaves ahead, since walking one takes less time than loading one.
        if (block->next != nullptr && block->next->next != nullptr)
          prefetch(block->next->next, sizeof(leaf) + 1);
      }
    }

    bool operator==(const cursor&) const noexcept = default;
  };

  using place = cursor;

  explicit engine(epsilon eps) noexcept : bands_(eps) {}

  epsilon get_epsilon() const noexcept { return bands_.get_epsilon(); }
  std::size_t size() const noexcept { return size_; }

  static std::size_t max_size(const Allocator& allocator) noexcept {
    constexpr std::size_t bytes_a_key = sizeof(leaf) / leaf::fewest;
    return std::min(std::size_t{std::numeric_limits<std::ptrdiff_t>::max()} / bytes_a_key,
                    most_allocatable<typename Elements::value_type>(allocator));
  }

  int height() const noexcept {
    return std::max(least_height(get_epsilon(), size_), bands_.lists_in_use() - 1);
  }

  auto level(int i) const noexcept {
    using walker = list_walker<leaf, branch>;
    const int rank = height() - i;
    const int band = rank / leaf::lists;
    return level_range<typename Elements::key_type, walker>(
        rank < bands_.lists_in_use()
            ? walker(bands_.first_of_band(band), band == 0, rank % leaf::lists)
            : walker());
  }

  cursor begin() const noexcept { return {first_, 0}; }
  cursor end() const noexcept { return {last_, last_ != nullptr ? last_->count : 0}; }
  static cursor cursor_at(place at) noexcept { return at; }

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor lower_bound(const Query& query) const {
    if constexpr (Query::is_numeric && std::is_floating_point_v<typename Elements::key_type>) {
      if (!query.stops_at_padding()) [[unlikely]]
        return lower_bound(plain_query<Query>{query});
    }
    block_header* at = bands_.root();
    if (at == nullptr) return {};
    int band = bands_.top_band();
    if constexpr (Query::is_numeric) {
      // A root is often nearly empty, and then most of its padding can go unread.
      if (band > 0 && at->count <= branch::width / 4) {
        at = branch::of(at).payloads[rank<branch, branch::width / 4>(branch::of(at), query)];
        --band;
      }
    }
    if (band > 0) {
      while (--band > 0) at = branch::of(at).payloads[rank(branch::of(at), query)];
      at = branch::of(at).payloads[rank_in_cold(branch::of(at), query)];
    }
    return {at, static_cast<int>(rank_in_cold(leaf::of(at), query))};
  }

  template <class Query>
  cursor find(const Query& query) const {
    const cursor at = lower_bound(query);
    return holds(at, query) ? at : end();
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE bool locate(const Query& query, place& at) const {
    at = nearest_end_or_search(query);
    return holds(at, query);
  }

  static void locate(cursor position, place& at) noexcept { at = position; }

  template <class MakeSlot>
  cursor insert(place at, const Allocator& allocator, MakeSlot make_slot) {
    if (at.block == nullptr) return insert_first(allocator, make_slot);
    if (at.block->count == leaf::most) return insert_into_full(at, allocator, make_slot);
    put(at, make_slot());
    return at;
  }

  cursor erase(place at, const Allocator& allocator) noexcept {
    leaf& block = leaf::of(at.block);
    block.close(at.index, 1);
    --size_;
    if (at.index < block.count && block.count >= leaf::fewest && bands_.fits(size_)) return at;
    return mend_after_erase(at, allocator);
  }

  void assign(std::span<const slot> slots, const Allocator& allocator) {
    if (slots.empty()) return;
    const std::size_t leaves = (slots.size() - 1) / leaf::most + 1;
    spare_blocks<leaf, Allocator> spare_leaves(allocator);
    spare_blocks<branch, Allocator> spare_branches(allocator);
    spare_leaves.reserve(leaves);
    spare_branches.reserve(bands_.branches_above(leaves));
    for (std::size_t remaining = leaves; remaining > 0; --remaining) {
      append_to_band(last_, spare_leaves.take());
      if (first_ == nullptr) first_ = last_;
      for (int n = even_share(slots.size() - size_, remaining); n > 0; --n)
        put(end(), slots[size_]);
    }
    bands_.build_above(first_, leaves, spare_branches);
  }

  // A copy has no use for its original's half-empty leaves.
  void assign_like(const engine& /*other*/, std::span<const slot> slots,
                   const Allocator& allocator) {
    assign(slots, allocator);
  }

  void clear(const Allocator& allocator) noexcept {
    bands_.release(allocator);
    *this = engine(get_epsilon());
  }

  void swap(engine& other) noexcept { std::swap(*this, other); }

 private:
  template <class>
  friend struct internal::inspector;

  template <class Query>
  static bool holds(cursor at, const Query& query) {
    return !at.at_end() && !query.precedes(leaf::of(at.block).keys[at.index]);
  }

  // Numbers often come and go in order, and trying both ends first costs them next to nothing.
  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor nearest_end_or_search(const Query& query) const {
    if constexpr (Query::is_numeric) {
      if (size_ == 0 || !query.passes(leaf::of(first_).keys[0])) return begin();
      if (query.passes(leaf::of(last_).keys[last_->count - 1])) return end();
    }
    return lower_bound(query);
  }

  void put(place at, const slot& made) noexcept {
    leaf& block = leaf::of(at.block);
    block.open(at.index, 1);
    block.keys[at.index] = cached::of(made);
    block.slot(at.index) = made;
    ++size_;
  }

  template <class MakeSlot>
  TODOLIST_NEVER_INLINE cursor insert_first(const Allocator& allocator, MakeSlot make_slot) {
    spare_blocks<leaf, Allocator> spare_leaf(allocator);
    spare_blocks<branch, Allocator> none(allocator);
    spare_leaf.reserve(1);
    const slot made = make_slot();
    first_ = last_ = &spare_leaf.take();
    put(begin(), made);
    bands_.build_above(first_, 1, none);
    return begin();
  }

  // A neighbour with room takes some keys, which keeps leaves fuller than splitting alone would.
  template <class MakeSlot>
  TODOLIST_NEVER_INLINE cursor insert_into_full(place at, const Allocator& allocator,
                                                MakeSlot make_slot) {
    const auto has_room = [](const block_header* neighbour) {
      return neighbour != nullptr && neighbour->count < leaf::most - leaf::width / 8;
    };
    leaf& full = leaf::of(at.block);
    if (const bool leftwards = has_room(full.previous); leftwards || has_room(full.next)) {
      put(at, make_slot());
      return rebalance(leftwards ? leaf::of(full.previous) : full, at, allocator);
    }
    spare_blocks<leaf, Allocator> spare_leaf(allocator);
    spare_blocks<branch, Allocator> spare_branches(allocator);
    spare_leaf.reserve(1);
    spare_branches.reserve(bands_type::branches_to_split(full));
    put(at, make_slot());
    leaf& left = spare_leaf.take();
    bands_.split(left, full, spare_branches);
    if (first_ == &full) first_ = &left;
    bands_.settle(size_, allocator);
    return at.index < left.count ? cursor{&left, at.index} : cursor{&full, at.index - left.count};
  }

  TODOLIST_NEVER_INLINE cursor mend_after_erase(place at, const Allocator& allocator) noexcept {
    if (size_ == 0) {
      clear(allocator);
      return end();
    }
    leaf& block = leaf::of(at.block);
    // The key before a closing key takes its place in the bands above.
    if (at.index == block.count && block.next != nullptr) bands_type::publish_closing_key(block);
    if (block.count < leaf::fewest && block.parent != nullptr) {
      at = rebalance(block.previous != nullptr ? leaf::of(block.previous) : block, at, allocator);
    }
    bands_.settle(size_, allocator);
    at.leave_finished_leaf();
    return at;
  }

  // Rebalances `left` and the leaf after it. Returns where the entry `at`, which is in one, goes.
  cursor rebalance(leaf& left, place at, const Allocator& allocator) noexcept {
    leaf& right = leaf::of(left.next);
    const int position = at.block == &left ? at.index : left.count + at.index;
    const bool was_first = first_ == &left;
    const int kept = bands_.rebalance(left, right, allocator);
    if (was_first && kept == 0) first_ = &right;
    return position < kept ? cursor{&left, position} : cursor{&right, position - kept};
  }

  bands_type bands_;
  block_header* first_ = nullptr;  // leaf
  block_header* last_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace todolist::internal::blocked
