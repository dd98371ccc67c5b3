// Hands each search and update of a stable container to its chain or to its leaves, and gives the
// result as a position that lasts. The searches are compiled for each shape, and the updates once.
#pragma once

#include <cstddef>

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

TODOLIST_NEVER_INLINE inline blocked::position entry_of(const state& owner, position at) noexcept {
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

// In a leaf, or else in the chain. Either way the link leads to the box that is there, if one is.
struct place : blocked::place {
  spot link;

  void move_to(blocked::position entry) noexcept {
    at = entry;
    link = blocked::hooked_leaf::of(at.leaf).boxes() + at.index;
  }

  TODOLIST_NEVER_INLINE position position_in(const state& owner) const noexcept {
    if (at.leaf != nullptr || owner.size == 0) return stable::lasting(owner, at);
    return position::of_spot(link);
  }

  // Precondition: there is an element.
  TODOLIST_NEVER_INLINE void move_to(const state& owner, position target) noexcept {
    if (owner.is_chain()) {
      link = spot::of(owner, target.at_end() ? nullptr : target.address());
    } else {
      move_to(target.at_end() ? owner.end() : target.entry());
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

TODOLIST_NEVER_INLINE inline std::size_t distance(const state& owner, position first,
                                                  position last) noexcept {
  if (owner.is_chain()) return stable::index_of(owner, last) - stable::index_of(owner, first);
  return blocked::ranks::distance(owner, stable::entry_of(owner, first),
                                  stable::entry_of(owner, last));
}

TODOLIST_NEVER_INLINE inline position put_in_leaf(state& owner, const place& found, void* box,
                                                  const blocked::layout& form) noexcept {
  blocked::leaves::put_inline<true>(owner, form, found.at, found.new_head, box);
  if (found.at.leaf->count <= form.leaves.most) return position::of_entry(found.at);
  return position::of_entry(blocked::leaves::share(owner, form, found.at));
}

// Precondition: there is room.
inline position put(state& owner, const place& found, void* box,
                    const blocked::layout& form) noexcept {
  if (!owner.is_chain()) return stable::put_in_leaf(owner, found, box, form);
  found.link.insert(owner, box);
  return position(box);
}

// In these two, `room` is how many boxes a chain may have.
TODOLIST_NEVER_INLINE inline needs needs_to_insert(const state& owner, const place& found,
                                                   const blocked::layout& form,
                                                   std::size_t room) noexcept {
  if (!owner.is_chain()) return blocked::leaves::needs_to_insert(form, found.at.leaf);
  return {need{form.bytes(0, 2 * static_cast<int>(room)), owner.size < room ? 0U : 1U}};
}

TODOLIST_NEVER_INLINE inline position insert(state& owner, const place& found, void* box,
                                             blocked::pool blocks, std::size_t room) noexcept {
  if (!owner.is_chain()) {
    return position::of_entry(
        blocked::leaves::insert(owner, blocks, found.at, found.new_head, box));
  }
  if (owner.size < room) return stable::put(owner, found, box, blocks.form);
  stable::outgrow_chain(owner, blocks, found.link, box);
  return position(box);
}

// Returns the next position.
TODOLIST_NEVER_INLINE inline position erase(state& owner, const place& found,
                                            blocked::pool blocks) noexcept {
  if constexpr (checked_build) {
    if (!owner.is_chain()) hook::of(position::of_entry(found.at).address()).link = nullptr;
  }
  if (!owner.is_chain()) {
    return stable::lasting(owner, blocked::leaves::erase_inline<true>(owner, blocks, found.at, 1));
  }
  [[maybe_unused]] void* const box = found.link.take(owner);
  if constexpr (checked_build) hook::of(box).link = nullptr;
  return position::of_spot(found.link);
}

template <class Shape>
class boxes {
  using search = blocked::search<Shape>;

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
    return owner.is_chain() ? locate_in_chain(owner, query, found)
                            : locate_in_leaves(owner, query, found);
  }

 private:
  // These two are apart, so that neither saves the other's registers.
  template <class Query>
  TODOLIST_NEVER_INLINE static bool locate_in_chain(const state& owner, Query query, place& found) {
    spot at;  // A local stays in a register.
    const bool is_there = chain<Shape>::locate(owner, query, at);
    found.link = at;
    return is_there;
  }

  template <class Query>
  TODOLIST_NEVER_INLINE static bool locate_in_leaves(const state& owner, Query query,
                                                     place& found) {
    const bool is_there = search::locate(owner, query, found);
    found.move_to(found.at);
    return is_there;
  }
};

}  // namespace todolist::internal::stable
