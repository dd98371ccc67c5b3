// The engine of stable_set and stable_map: a blocked todolist of boxes, with cursors that last.
// engine_contract.h says what an engine offers.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/blocked/bulk.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/search.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/stable/boxes.h"
#include "todolist/internal/stable/chain.h"
#include "todolist/internal/stable/cursor.h"
#include "todolist/internal/stable/hook.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::stable {

template <class Elements, class Compare, class Allocator, int Bits = 0,
          class Slot = stable::slot<Elements>>
class engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = Slot;
  using cursor = stable::cursor<Slot>;
  using place = stable::place;
  static constexpr bool adapts_to_access = false;
  static constexpr bool has_leaves = true;
  static constexpr bool keeps_cursors = true;

  // A class of its own, since the keys may be incomplete until the first is made.
  struct parts {
    using shape = blocked::shape<typename Elements::key_type, Compare, blocked::holding::hooked,
                                 sizeof(void*), alignof(void*), Bits, Slot::box::offset>;
    using boxes = stable::boxes<shape>;
    using chain = stable::chain<shape>;
    using search = blocked::search<shape>;
    using bulk = blocked::bulk<shape, slot, Allocator>;
    using source = typename bulk::source;
  };

  explicit engine(epsilon eps) noexcept { state_.eps = eps; }

  epsilon get_epsilon() const noexcept { return state_.eps; }
  std::size_t size() const noexcept { return state_.size; }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return parts::bulk::max_size(allocator);
  }

  int height() const noexcept { return state_.height(parts::shape::lists); }
  auto level(int i) const noexcept {
    using walker = list_walker<typename parts::shape>;
    return level_range<typename Elements::key_type, walker>(walker(state_, height() - i));
  }

  cursor begin() const noexcept { return {stable::first_in(state_)}; }
  cursor end() const noexcept { return {position::end_of(state_)}; }
  cursor cursor_at(const place& found) const noexcept { return {found.position_in(state_)}; }
  static cursor match_at(const place& found) noexcept { return {position(found.link.address())}; }
  static cursor cursor_to(void* box) noexcept { return {position(box)}; }

  template <class Query>
  cursor lower_bound(Query query) const {
    return size() == 0 ? end() : cursor{parts::boxes::lower_bound(state_, query)};
  }

  template <class Query>
  cursor find(Query query) const {
    return size() == 0 ? end() : cursor{parts::boxes::find(state_, query)};
  }

  // A cursor would cost a read of its box.
  template <class Query>
  std::size_t rank(Query query) const {
    if (state_.is_chain()) return index_of(lower_bound(query));
    return blocked::ranks::index_of(state_, parts::search::lower_bound(state_, query));
  }

  std::size_t index_of(const cursor& at) const noexcept { return stable::index_of(state_, at); }
  cursor nth(std::size_t i) const noexcept { return {stable::nth(state_, i)}; }

  template <class Query>
  bool locate(Query query, place& found) const {
    return parts::boxes::locate(state_, query, found);
  }

  void locate(const cursor& at, place& found) const noexcept { found.move_to(state_, at); }

  template <class Query>
  static bool is_only_match(Query query, const place& found) {
    return found.at.leaf == nullptr ? parts::chain::is_only_match(query, found.link)
                                    : parts::search::is_only_match(query, found.at);
  }

  template <class Query>
  bool is_beyond_all(Query query, place& found) const noexcept {
    return !state_.is_chain() && parts::search::is_beyond_all(state_, query, found);
  }

  // As in std::map, a hint must be a valid iterator. In a chain it saves only comparisons.
  template <class Query>
  bool step_to_bound(const cursor& hint, Query query, place& found) const {
    hint.require_same_container(end());
    if (state_.is_chain()) {
      if (Query::is_known || size() == 0) return false;
      found.move_to(state_, hint);
      return parts::chain::is_bound(state_, query, found.link);
    }
    blocked::position at = stable::entry_of(state_, hint);
    if (!parts::search::step_to_bound(at, query)) return false;
    found.move_to(at);
    return true;
  }
  static void expect_hint_near(const cursor& /*latest*/) noexcept {}

  bool has_room(const place& found) const noexcept {
    return state_.is_chain() ? size() < parts::chain::room
                             : blocked::leaves::can_take_one(parts::shape::form, found.at.leaf);
  }
  cursor put(const place& found, slot made) noexcept {
    parts::chain::note_key(made.address());
    return {stable::put(state_, found, made.address(), parts::shape::form)};
  }

  needs needs_to_insert(const place& found, const Allocator& /*allocator*/) const noexcept {
    return stable::needs_to_insert(state_, found, parts::shape::form, parts::chain::room);
  }

  cursor insert(const place& found, slot made, stock& spares) noexcept {
    parts::chain::note_key(made.address());
    const blocked::pool blocks{parts::shape::form, spares};
    return {stable::insert(state_, found, made.address(), blocks, parts::chain::room)};
  }

  cursor erase(const place& found, stock& spares) noexcept {
    return {stable::erase(state_, found, {parts::shape::form, spares})};
  }

  std::size_t distance(const cursor& first, const cursor& last) const noexcept {
    return stable::distance(state_, first, last);
  }

  template <class Keep>
  std::size_t take_run(cursor& at, std::size_t most, stock& spares, Keep keep) noexcept {
    place from;
    from.move_to(state_, at);
    std::size_t taken = 0;
    if (state_.is_chain()) {
      for (; taken < most; ++taken) keep(slot::at(from.link.take(state_)));
    } else {
      taken = parts::bulk::take_run(state_, from.at, most, spares, keep);
    }
    at = cursor_at(from);
    return taken;
  }

  // Precondition: there is an element.
  slot take_first(stock& spares) noexcept {
    const slot first = begin().slot();
    erase({{state_.begin()}, spot::first_of(state_)}, spares);
    return first;
  }

  template <class MakeSlot>
  void fill(std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    if (count > parts::chain::room) return parts::bulk::fill(state_, count, allocator, make_slot);
    parts::chain::fill(state_, count, make_slot);
  }

  template <class MakeSlot>
  void fill_like(const engine& other, const watch& on_other, Allocator& allocator,
                 MakeSlot make_slot) {
    if (other.size() > parts::chain::room) {
      return parts::bulk::fill_like(state_, other.state_, on_other, allocator, make_slot);
    }
    fill_chain_like(other, make_slot);
  }

  needs needs_to_become(const engine& other, stock& spares) noexcept {
    if (other.size() <= parts::chain::room) return {};
    return parts::bulk::needs_to_become(state_, other.state_, spares);
  }

  template <class Boxes>
  void become(const engine& other, Boxes& boxes, stock& spares) noexcept {
    state_.eps = other.state_.eps;
    if (!state_.is_chain()) {
      parts::bulk::give_up_boxes(state_, boxes);
    } else {
      while (size() > 0) boxes.put(spot::first_of(state_).take(state_));
    }
    if (other.size() > parts::chain::room) {
      return parts::bulk::become(state_, other.state_, boxes, spares);
    }
    if (!state_.is_chain()) blocked::pool{parts::shape::form, spares}.release_tree(state_.detach());
    fill_chain_like(other, [&](const auto& element) { return slot::at(boxes.take_for(element)); });
  }

  bool is_in_leaves() const noexcept { return !state_.is_chain(); }

  template <class Predicate, class Note>
  bool sift(Predicate& is_doomed, Allocator& allocator, Note note_loss) noexcept {
    return parts::bulk::sift(state_, is_doomed, allocator, note_loss);
  }

  // For blocked/zipper.h.
  blocked::tree& as_tree() noexcept { return state_; }

  void drain(Allocator& allocator) noexcept {
    if (!state_.is_chain()) return parts::bulk::drain(state_, allocator);
    parts::chain::template drain<slot>(state_, allocator);
  }

  void swap(engine& other) noexcept {
    std::swap<blocked::tree>(state_, other.state_);
    std::swap(state_.first, other.state_.first);
    if (size() > 0) stable::claim_end(state_);
    if (other.size() > 0) stable::claim_end(other.state_);
  }

 private:
  template <class>
  friend struct internal::inspector;

  // So few elements are in a chain, or else in a lone leaf.
  template <class MakeSlot>
  void fill_chain_like(const engine& other, MakeSlot make_slot) {
    blocked::block* const leaf = other.state_.root;
    void* const* entry =
        leaf != nullptr ? blocked::hooked_leaf::of(leaf).boxes() : &other.state_.first;
    parts::chain::fill(state_, other.size(), [&] {
      void* const box = *entry;
      entry = leaf != nullptr ? entry + 1 : &hook::of(box).link;
      return make_slot(slot::at(box).element());
    });
  }

  TODOLIST_NO_UNIQUE_ADDRESS state state_;  // Its padding has room for the count of changes.
};

}  // namespace todolist::internal::stable
