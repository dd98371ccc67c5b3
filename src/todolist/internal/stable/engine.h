// The engine of stable_set and stable_map: the blocked engine over boxes, with cursors that last.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/stable/cursor.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

template <class Elements, class Compare, class Allocator, int Bits = 0>
class engine {
  using blocks = blocked::engine<Elements, Compare, Allocator, Bits, stable::slot<Elements>>;
  using entry = typename blocks::cursor;

 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = stable::slot<Elements>;
  using cursor = stable::cursor<Elements>;
  using place = typename blocks::place;
  static constexpr bool adapts_to_access = false;
  static constexpr bool has_leaves = true;
  static constexpr bool keeps_cursors = true;

  explicit engine(epsilon eps) noexcept : blocks_(eps) {}

  epsilon get_epsilon() const noexcept { return blocks_.get_epsilon(); }
  std::size_t size() const noexcept { return blocks_.size(); }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return blocks::max_size(allocator);
  }
  int height() const noexcept { return blocks_.height(); }
  auto level(int i) const noexcept { return blocks_.level(i); }

  cursor begin() const noexcept { return lasting(blocks_.begin()); }
  cursor end() const noexcept { return cursor::end_of(blocks_.last_leaf()); }
  cursor cursor_at(const place& found) const noexcept { return lasting(found.at); }
  static cursor cursor_to(const typename Elements::value_type& element) noexcept {
    return cursor::to(slot::holding(element).hook());
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor lower_bound(const Query& query) const {
    return lasting(blocks_.lower_bound(query));
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE cursor find(const Query& query) const {
    return lasting(blocks_.find(query));
  }

  template <class Query>
  TODOLIST_ALWAYS_INLINE bool locate(const Query& query, place& found) const {
    return blocks_.locate(query, found);
  }

  void locate(const cursor& position, place& found) const noexcept { found.at = current(position); }

  template <class Query>
  bool is_only_match(const Query& query, const place& found) const {
    return blocks_.is_only_match(query, found);
  }

  // As in std::map, a hint must be a valid iterator, so any can be followed.
  bool follows(const cursor& hint) const noexcept {
    hint.require_same_container(end());
    return size() > 0;
  }
  static void expect_hint_near(const cursor& /*latest*/) noexcept {}

  template <class MakeSlot>
  TODOLIST_ALWAYS_INLINE cursor insert(const place& found, const Allocator& allocator,
                                       MakeSlot make_slot) {
    const entry added = blocks_.insert(found, allocator, make_slot);
    return {added.block, added.index};
  }

  TODOLIST_ALWAYS_INLINE cursor erase(const place& found, const Allocator& allocator) noexcept {
    if constexpr (checked_build) found.at.slot().hook().leaf = nullptr;
    return lasting(blocks_.erase(found, allocator));
  }

  cursor erase_run(const cursor& first, const cursor& last, Allocator& allocator) noexcept {
    return lasting(blocks_.erase_run(current(first), current(last), allocator));
  }

  TODOLIST_NEVER_INLINE slot take_first(const Allocator& allocator) noexcept {
    const place first{blocks_.begin()};
    const slot taken = first.at.slot();
    erase(first, allocator);
    return taken;
  }

  template <class MakeSlot>
  void fill(std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    blocks_.fill(count, allocator, make_slot);
  }

  template <class MakeSlot>
  void fill_like(const engine& other, Allocator& allocator, MakeSlot make_slot) {
    blocks_.fill_like(other.blocks_, allocator, make_slot);
  }

  void drain(Allocator& allocator) noexcept { blocks_.drain(allocator); }

  void swap(engine& other) noexcept { blocks_.swap(other.blocks_); }

 private:
  template <class>
  friend struct internal::inspector;

  TODOLIST_ALWAYS_INLINE cursor lasting(entry at) const noexcept {
    return at.at_end() ? end() : cursor(at.block, at.index);
  }

  TODOLIST_ALWAYS_INLINE entry current(const cursor& position) const noexcept {
    if (position.at_end()) return blocks_.end();
    const auto [block, index] = position.where();
    return {block, index};
  }

  blocks blocks_;
};

}  // namespace todolist::internal::stable
