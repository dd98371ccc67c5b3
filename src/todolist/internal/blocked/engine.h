// The engine of blocked_set and blocked_map. engine_contract.h says what an engine offers.
//
// Only this file and bulk.h are compiled for each type of element. search.h and entries.h are
// compiled for each shape, and leaves.h and bands.h once. block.h explains the layout.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/bulk.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/list_walker.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/search.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

template <class Elements, class Slot>
struct cursor : position {
  static constexpr cursor nowhere() noexcept { return {{nullptr, -1}}; }

  // The base's would lose to a program's template that takes anything.
  bool operator==(const cursor& other) const noexcept { return position::operator==(other); }

  void advance() noexcept {
    // How much to load ahead. An estimate will do, and the exact size depends on the comparator.
    position::advance(slots_start + (sizeof(Slot) << blocked::lists_for(sizeof(Slot))) + 1);
  }

  Slot slot() const noexcept {
    if constexpr (Elements::fit_inline()) {
      return leaf->array_at<Slot>(slots_start)[index];
    } else {
      return Slot::at(leaf->array_at<void*>(slots_start)[index]);
    }
  }
  auto& element() const noexcept {
    using value_type = typename Elements::value_type;
    if constexpr (Elements::fit_inline()) {
      return leaf->array_at<value_type>(slots_start)[index];
    } else {
      return *static_cast<value_type*>(leaf->array_at<void*>(slots_start)[index]);
    }
  }
};

// Bits is b, the number of lists in a band, or 0 to suit the elements.
template <class Elements, class Compare, class Allocator, int Bits = 0,
          class Slot = slot_for<Elements>>
class engine {
 public:
  using elements = Elements;
  using key_compare = Compare;
  using allocator_type = Allocator;
  using slot = Slot;
  using cursor = blocked::cursor<Elements, Slot>;
  using place = blocked::place;
  static constexpr bool adapts_to_access = false;
  static constexpr bool has_leaves = true;

  // A class of its own, since the elements may be incomplete until the first is made.
  struct parts {
    using shape = blocked::shape<typename Elements::key_type, Compare,
                                 Elements::fit_inline() ? holding::in_leaves : holding::boxed,
                                 sizeof(slot), alignof(slot), Bits>;
    using search = blocked::search<shape>;
    using entries = blocked::entries<shape>;
    using bulk = blocked::bulk<shape, slot, Allocator>;
    using source = typename bulk::source;
  };

  explicit engine(epsilon eps) noexcept { tree_.eps = eps; }

  epsilon get_epsilon() const noexcept { return tree_.eps; }
  std::size_t size() const noexcept { return tree_.size; }
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return parts::bulk::max_size(allocator);
  }

  int height() const noexcept { return tree_.height(parts::shape::lists); }
  auto level(int i) const noexcept {
    using walker = list_walker<typename parts::shape>;
    return level_range<typename Elements::key_type, walker>(walker(tree_, height() - i));
  }

  cursor begin() const noexcept { return {tree_.begin()}; }
  cursor end() const noexcept { return {tree_.end()}; }
  static cursor cursor_at(const place& found) noexcept { return {found.at}; }

  template <class Query>
  cursor lower_bound(Query query) const {
    return {tree_.root == nullptr ? position() : parts::search::lower_bound(tree_, query)};
  }

  template <class Query>
  cursor find(Query query) const {
    position at;
    return {tree_.root == nullptr || parts::search::find(tree_, query, at) ? at : tree_.end()};
  }

  template <class Query>
  std::size_t rank(Query query) const {
    return index_of(lower_bound(query));
  }

  std::size_t index_of(cursor at) const noexcept { return ranks::index_of(tree_, at); }
  cursor nth(std::size_t i) const noexcept { return {ranks::nth(tree_, i)}; }

  template <class Query>
  bool locate(Query query, place& found) const {
    return tree_.root != nullptr && parts::search::locate(tree_, query, found);
  }

  static void locate(cursor at, place& found) noexcept { found.at = at; }

  template <class Query>
  static bool is_only_match(Query query, const place& found) {
    return parts::search::is_only_match(query, found.at);
  }

  template <class Query>
  bool is_beyond_all(Query query, place& found) const noexcept {
    return tree_.root != nullptr && parts::search::is_beyond_all(tree_, query, found);
  }

  template <class Query>
  bool step_to_bound(cursor hint, Query query, place& found) const {
    if (!follows(hint) || !parts::search::step_to_bound(hint, query)) return false;
    found.at = hint;
    return true;
  }

  void expect_hint_near(cursor latest) noexcept {
    if (tree_.has_branches()) tree_.notes().hinted_leaf = latest.leaf;
  }

  static bool has_room(const place& found) noexcept {
    return leaves::can_take_one(parts::shape::form, found.at.leaf);
  }
  cursor put(const place& found, slot made) noexcept {
    parts::entries::put(tree_, found.at, found.new_head, made.address());
    if (found.at.leaf->count < parts::shape::width) return {found.at};
    return {leaves::share(tree_, parts::shape::form, found.at)};
  }

  // The same after the last element, if the last leaf has room. Says whether it has added it.
  TODOLIST_ALWAYS_INLINE bool append(const place& found, slot made) noexcept
    requires(Elements::fit_inline())
  {
    block* const leaf = found.at.leaf;
    if (leaves::is_outgrown(leaf) || found.at.index != leaf->count) return false;
    if (leaf->count == parts::shape::width - 1) return false;
    parts::shape::form.leaves.resize(*leaf, found.at.index + 1);
    parts::entries::write(found.at, made.address());
    ++tree_.size;
    return true;
  }

  // A lone leaf's growth is most of the time that a tiny container takes, so it has a way of its
  // own. Says whether that has made room.
  bool grow(place& found, revision& changes, const Allocator& allocator) {
    return leaves::is_outgrown(found.at.leaf) &&
           parts::entries::grow(tree_, found.at, changes, typename parts::source(allocator));
  }

  static needs needs_to_insert(const place& found, const Allocator& /*allocator*/) noexcept {
    return leaves::needs_to_insert(parts::shape::form, found.at.leaf);
  }

  cursor insert(const place& found, slot made, stock& spares) noexcept {
    const pool blocks{parts::shape::form, spares};
    return {leaves::insert(tree_, blocks, found.at, found.new_head, made.address())};
  }

  cursor erase(const place& found, stock& spares) noexcept {
    return {parts::entries::erase(tree_, found.at, 1, spares)};
  }

  std::size_t distance(cursor first, cursor last) const noexcept {
    return ranks::distance(tree_, first, last);
  }

  template <class Keep>
  std::size_t take_run(cursor& at, std::size_t most, stock& spares, Keep keep) noexcept {
    return parts::bulk::take_run(tree_, at, most, spares, keep);
  }

  template <class MakeSlot>
  void fill(std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    if (count > 0) parts::bulk::fill(tree_, count, allocator, make_slot);
  }

  template <class MakeSlot>
  void fill_like(const engine& other, const watch& on_other, Allocator& allocator,
                 MakeSlot make_slot) {
    parts::bulk::fill_like(tree_, other.tree_, on_other, allocator, make_slot);
  }

  needs needs_to_become(const engine& other, stock& spares) noexcept {
    return parts::bulk::needs_to_become(tree_, other.tree_, spares);
  }

  template <class Boxes>
  void become(const engine& other, Boxes& boxes, stock& spares) noexcept {
    tree_.eps = other.tree_.eps;
    parts::bulk::give_up_boxes(tree_, boxes);
    parts::bulk::become(tree_, other.tree_, boxes, spares);
  }

  bool is_in_leaves() const noexcept { return tree_.root != nullptr; }

  template <class Predicate, class Note>
  bool sift(Predicate& is_doomed, Allocator& allocator, Note note_loss) noexcept {
    return parts::bulk::sift(tree_, is_doomed, allocator, note_loss);
  }

  // For blocked/zipper.h.
  tree& as_tree() noexcept { return tree_; }

  void drain(Allocator& allocator) noexcept { parts::bulk::drain(tree_, allocator); }

  void swap(engine& other) noexcept { std::swap(tree_, other.tree_); }

 private:
  template <class>
  friend struct internal::inspector;

  // A hint may be stale, and its leaf long gone. It is read only if it lies in a leaf where keys
  // that come in order would go: at either end, or by the latest insert with a hint.
  bool follows(cursor hint) const noexcept {
    if (hint.leaf == nullptr) return false;
    if (hint.leaf == tree_.last) return hint.index <= hint.leaf->count;
    if (!tree_.has_branches()) return false;
    const block* const latest = tree_.notes().hinted_leaf;
    const bool is_ours = hint.leaf == tree_.notes().first_leaf ||
                         (latest != nullptr && (hint.leaf == latest || hint.leaf == latest->next));
    return is_ours && hint.index < hint.leaf->count;
  }

  tree tree_;
};

}  // namespace todolist::internal::blocked
