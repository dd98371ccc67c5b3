// Hands each search and update of a stable container to its chain or to its leaves, and gives the
// result as a position that lasts. This is compiled for each shape, and not for each element type.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/search.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/stable/chain.h"
#include "todolist/internal/stable/cursor.h"
#include "todolist/internal/stable/hook.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::stable {

inline position lasting(const state& owner, blocked::position at) noexcept {
  return at.at_end() ? position::end_of(owner) : position::of_entry(at);
}

inline blocked::position entry_of(const state& owner, position at) noexcept {
  return at.at_end() ? owner.end() : at.entry();
}

inline position first_in(const state& owner) noexcept {
  if (owner.size == 0) return position::end_of(owner);
  return owner.is_chain() ? position(spot::first_of(owner).box())
                          : position::of_entry(owner.begin());
}

// Leads the last element on to this container's end. Precondition: there is one.
inline void claim_end(state& owner) noexcept {
  if (owner.is_chain()) return spot::of(owner, nullptr).end_at(owner);
  blocked::hooked_leaf::of(owner.last).owner = &owner;
}

// In a leaf, or else in the chain.
struct place : blocked::place {
  spot in_chain;

  position position_in(const state& owner) const noexcept {
    if (at.leaf != nullptr || owner.size == 0) return stable::lasting(owner, at);
    return position::of_spot(in_chain);
  }

  // Precondition: there is an element.
  TODOLIST_NEVER_INLINE void move_to(const state& owner, position target) noexcept {
    if (owner.is_chain()) {
      in_chain = spot::of(owner, target.at_end() ? nullptr : target.address());
    } else {
      at = stable::entry_of(owner, target);
    }
  }
};

inline std::size_t index_of(const state& owner, position at) noexcept {
  if (at.at_end()) return owner.size;
  if (owner.is_chain()) return spot::index_of(owner, at.address());
  return blocked::ranks::index_of(owner, at.entry());
}

// Precondition: i is less than the size.
inline position nth(const state& owner, std::size_t i) noexcept {
  if (!owner.is_chain()) return position::of_entry(blocked::ranks::nth(owner, i));
  spot at = spot::first_of(owner);
  for (; i > 0; --i) at.advance();
  return position(at.box());
}

// Precondition: `last` is not before `first`.
TODOLIST_NEVER_INLINE inline std::size_t distance(const state& owner, position first,
                                                  position last) noexcept {
  if (owner.is_chain()) return stable::index_of(owner, last) - stable::index_of(owner, first);
  return blocked::ranks::distance(owner, stable::entry_of(owner, first),
                                  stable::entry_of(owner, last));
}

TODOLIST_NEVER_INLINE inline position insert_into_full(
    state& owner, blocked::pool blocks, const place& found,
    const blocked::leaves::arrival& coming) noexcept {
  if (!owner.is_chain()) {
    return position::of_entry(blocked::leaves::insert(owner, blocks, found.at, coming));
  }
  stable::outgrow_chain(owner, blocks, found.in_chain, coming);
  return position(coming.slot);
}

template <class Shape>
class boxes {
  using search = blocked::search<Shape>;
  using entries = blocked::entries<Shape>;

 public:
  // Precondition of these two: there is an element.
  template <class Query>
  static position lower_bound(const state& owner, Query query) {
    if (!owner.is_chain()) return stable::lasting(owner, search::lower_bound(owner, query));
    spot at;
    chain<Shape>::lower_bound(owner, query, at);
    return position::of_spot(at);
  }

  template <class Query>
  static position find(const state& owner, Query query) {
    if (!owner.is_chain()) {
      blocked::position at;
      if (search::find(owner, query, at)) return position::of_entry(at);
    } else if (spot at; chain<Shape>::locate(owner, query, at)) {
      return position(at.box());
    }
    return position::end_of(owner);
  }

  template <class Query>
  static bool locate(const state& owner, Query query, place& found) {
    if (!owner.is_chain()) return search::locate(owner, query, found);
    spot at;  // A local stays in a register.
    const bool is_there = chain<Shape>::locate(owner, query, at);
    found.in_chain = at;
    return is_there;
  }

  static bool has_room(const state& owner, const place& found) noexcept {
    return owner.is_chain() ? owner.size < chain<Shape>::room : entries::has_room(found.at.leaf);
  }

  // Precondition: there is room.
  TODOLIST_NEVER_INLINE static position put(state& owner, const place& found, void* box) noexcept {
    if (!owner.is_chain()) return put_in_leaf(owner, found, box);
    chain<Shape>::link(owner, found.in_chain, box);
    return position(box);
  }

  TODOLIST_NEVER_INLINE static needs needs_to_insert(const state& owner,
                                                     const place& found) noexcept {
    if (!owner.is_chain()) return blocked::leaves::needs_to_insert(Shape::form, found.at.leaf);
    return {need{Shape::form.bytes(0, 2 * chain<Shape>::room), has_room(owner, found) ? 0U : 1U}};
  }

  TODOLIST_NEVER_INLINE static position insert(state& owner, const place& found, void* box,
                                               stock& spares) noexcept {
    if (has_room(owner, found)) return put(owner, found, box);
    return stable::insert_into_full(owner, {Shape::form, spares}, found,
                                    {box, &entries::put, found.new_head});
  }

  // Returns the next position.
  static position erase(state& owner, const place& found, stock& spares) noexcept {
    [[maybe_unused]] void* box = nullptr;
    position next;
    if (owner.is_chain()) {
      box = found.in_chain.take(owner);
      next = position::of_spot(found.in_chain);
    } else {
      if constexpr (checked_build) box = position::of_entry(found.at).address();
      next = stable::lasting(owner, entries::erase(owner, found.at, 1, spares));
    }
    if constexpr (checked_build) hook::of(box).link = nullptr;
    return next;
  }

 private:
  TODOLIST_NEVER_INLINE static position put_in_leaf(state& owner, const place& found,
                                                    void* box) noexcept {
    entries::put(owner, found.at, found.new_head, box);
    return position::of_entry(found.at);
  }
};

}  // namespace todolist::internal::stable
