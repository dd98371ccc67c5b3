// Searches and updates the boxes of a stable container, in its leaves or in its chain. This is
// compiled for each shape, and not for each type of element.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/list_walker.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/search.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/stable/chain.h"
#include "todolist/internal/stable/cursor.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

inline position lasting(const state& owner, blocked::position at) noexcept {
  return at.at_end() ? position::end_of(owner) : position::of_entry(at);
}

inline position first_in(const state& owner) noexcept {
  if (owner.size == 0) return position::end_of(owner);
  return owner.root == nullptr ? position(chain::element_at(owner.first))
                               : position::of_entry(owner.begin());
}

// Leads the last element on to this container's end. Precondition: there is one.
inline void claim_end(state& owner) noexcept {
  if (owner.root != nullptr) {
    blocked::hooked_leaf::of(owner.last).owner = &owner;
  } else {
    *chain::spot_of(owner, nullptr) = chain::link_to_end(owner);
  }
}

// In a leaf, or else at a spot of the chain.
struct place : blocked::place {
  chain::spot spot = nullptr;

  position position_in(const state& owner) const noexcept {
    if (at.leaf != nullptr || owner.size == 0) return stable::lasting(owner, at);
    return position::of_link(*spot);
  }

  // Precondition: there is an element.
  TODOLIST_NEVER_INLINE void move_to(const state& owner, position target) noexcept {
    if (owner.root == nullptr) {
      spot = chain::spot_of(owner, target.at_end() ? nullptr : target.address());
    } else {
      at = target.at_end() ? owner.end() : target.entry();
    }
  }
};

// Inserts into a full chain, and moves all its boxes into a leaf.
template <class Source>
TODOLIST_NEVER_INLINE position outgrow_chain(state& owner, Source source,
                                             const blocked::layout& form, chain::spot at,
                                             const blocked::leaves::arrival& coming) {
  blocked::pool_of<Source> blocks(form, source);
  blocks.spare_leaves = &blocks.make_leaf(2 * static_cast<int>(owner.size));
  void* const added = coming.make();
  chain::insert(owner, at, added);
  blocked::block* const leaf = owner.root = &blocks.take_leaf();
  blocked::leaves::set_last(owner, form, *leaf);
  owner.size = 0;
  for (void* link = owner.first; !chain::is_end(link);) {
    void* const element = chain::element_at(link);
    link = hook::of(element).link;
    coming.put(owner, {leaf, leaf->count}, unknown_head, element);
  }
  return position(added);
}

template <class Shape>
class boxes {
  using search = blocked::search<Shape>;
  using entries = blocked::entries<Shape>;
  using in_chain = chain::of<Shape>;

 public:
  // Precondition of these two: there is an element.
  template <class Query>
  static position lower_bound(const state& owner, Query query) {
    if (owner.root != nullptr)
      return stable::lasting(owner, search::lower_bound(owner.root, query));
    chain::spot at = chain::start(owner);
    in_chain::lower_bound(owner, query, at);
    return position::of_link(*at);
  }

  template <class Query>
  static position find(const state& owner, Query query) {
    if (owner.root != nullptr) {
      blocked::position at;
      if (search::find(owner, query, at)) return position::of_entry(at);
    } else if (chain::spot at = chain::start(owner); in_chain::locate(owner, query, at)) {
      return position(chain::element_at(*at));
    }
    return position::end_of(owner);
  }

  template <class Query>
  static bool locate(const state& owner, Query query, place& found) {
    if (owner.root != nullptr) return search::locate(owner, query, found);
    chain::spot at = chain::start(owner);
    const bool is_there = in_chain::locate(owner, query, at);
    found.spot = at;
    return is_there;
  }

  template <class Query>
  static bool is_only_match(Query query, const place& found) {
    if (blocked::position next = found.at; next.leaf != nullptr) {
      next.advance();
      return !search::holds(next, query);
    }
    const chain::spot next = chain::after(found.spot);
    return chain::is_end(*next) || query.precedes(in_chain::key_at(next));
  }

  template <class Source>
  TODOLIST_NEVER_INLINE static position insert(state& owner, Source source, const place& found,
                                               element_maker& make) {
    if (found.at.leaf != nullptr) return insert_into_leaf(owner, source, found, make);
    if (owner.size == in_chain::room) {
      return stable::outgrow_chain(owner, source, Shape::form, found.spot, {make, &entries::put});
    }
    void* const element = make();
    in_chain::insert(owner, found.spot, element);
    return position(element);
  }

  // Returns the next position.
  template <class Source>
  static position erase(state& owner, Source source, const place& found) noexcept {
    [[maybe_unused]] void* element = nullptr;
    position next;
    if (found.at.leaf == nullptr) {
      element = chain::take(owner, found.spot);
      next = position::of_link(*found.spot);
    } else {
      if constexpr (checked_build) element = position::of_entry(found.at).address();
      next = stable::lasting(owner, erase_from_leaf(owner, source, found.at));
    }
    if constexpr (checked_build) hook::of(element).link = nullptr;
    return next;
  }

  // Precondition: there is an element.
  template <class Source>
  static void* take_first(state& owner, Source source) noexcept {
    void* element = nullptr;
    if (owner.root == nullptr) {
      element = chain::take(owner, &owner.first);
    } else {
      element = position::of_entry(owner.begin()).address();
      erase_from_leaf(owner, source, owner.begin());
    }
    if constexpr (checked_build) hook::of(element).link = nullptr;
    return element;
  }

 private:
  // These two are apart so that a chain pays nothing for them.
  template <class Source>
  TODOLIST_NEVER_INLINE static blocked::position erase_from_leaf(state& owner, Source source,
                                                                 blocked::position at) noexcept {
    return entries::erase(owner, source, at, 1);
  }

  template <class Source>
  TODOLIST_NEVER_INLINE static position insert_into_leaf(state& owner, Source source,
                                                         const place& found, element_maker& make) {
    return position::of_entry(entries::insert(owner, source, found.at, found.new_head, make));
  }
};

// Reads one list, in the same two ways.
template <class Shape>
class list_walker {
 public:
  list_walker() noexcept = default;

  // The list that is `rise` lists above L_h.
  list_walker(const state& read, int rise) noexcept {
    if (read.root != nullptr) {
      in_blocks_ = {read, rise};
    } else if (rise < read.lists_in_use(Shape::lists)) {
      step_ = 1 << rise;
      go_along(read.first);
    }
  }

  const auto& key() const noexcept {
    return element_ != nullptr ? *static_cast<const typename Shape::key_type*>(element_)
                               : in_blocks_.key();
  }

  void advance() noexcept {
    if (element_ == nullptr) return in_blocks_.advance();
    go_along(hook::of(element_).link);
  }

  bool operator==(const list_walker& other) const noexcept {
    return element_ == other.element_ && in_blocks_ == other.in_blocks_;
  }

 private:
  // To the step-th element from this link.
  void go_along(void* link) noexcept {
    for (int i = 1; i < step_ && !chain::is_end(link); ++i) link = *chain::after(&link);
    element_ = chain::is_end(link) ? nullptr : chain::element_at(link);
  }

  blocked::list_walker<Shape> in_blocks_;
  void* element_ = nullptr;
  int step_ = 0;
};

}  // namespace todolist::internal::stable
