// A position in a stable container is the element's box, so it lasts as long as the element.
//
// Stepping needs the element's entry in its leaf. The position remembers where that was, and looks
// again only if an update has moved it. Keeping the index in the box would be simpler, but then
// every insert would write to half a leaf's boxes, each a cache miss.
//
// None of this depends on the comparator, since merge can take an element to a container that has
// another.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/stable/chain.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

class position {
 public:
  position() noexcept = default;
  explicit position(void* box) noexcept : box_(box), life_(box) {}
  explicit position(void** entry) noexcept
      : box_(*entry), guess_(reinterpret_cast<std::uintptr_t>(entry)), life_(*entry) {}

  // The end refers to its container, so it survives updates, and is no other container's end.
  static position end_of(const state& owner) noexcept { return position(owner); }

  // Precondition: there is such an entry.
  static position of_entry(blocked::position at) noexcept {
    return position(blocked::hooked_leaf::of(at.leaf).boxes() + at.index);
  }

  static position of_spot(spot at) noexcept {
    return at.at_end() ? position(at.owner()) : position(at.box());
  }

  void* address() const noexcept {
    if constexpr (checked_build) {
      internal::require(!life_.saw_it_end() && hook::of(box_).link != nullptr,
                        "stale iterator: its element has been erased or extracted");
    }
    return box_;
  }

  bool at_end() const noexcept { return guess_ == end_mark; }

  bool at_begin() const noexcept {
    if (at_end()) return owner().size == 0;
    if (is_chained()) return spot::first_of(chain_owner()).box() == box_;
    return entry().at_begin();
  }

  // Precondition: the element is in a leaf.
  blocked::position entry() const noexcept {
    blocked::hooked_leaf& leaf = this->leaf();
    if (has_entry_at(leaf, guess_) && *guessed() == box_) [[likely]] {
      return {&leaf, guessed() - leaf.boxes()};
    }
    std::ptrdiff_t index = 0;
    while (leaf.boxes()[index] != box_) ++index;
    return {&leaf, index};
  }

  // A container starts with an even word, so the end goes the way of a chain, and there it stays.
  TODOLIST_ALWAYS_INLINE void advance() noexcept {
    if (!is_chained()) [[likely]] {
      // Going on from the guess lets the next step start before the box has been read.
      if (has_entry_at(leaf(), guess_ + sizeof(void*))) [[likely]] {
        if (*guessed() == box_) [[likely]] {
          *this = position(guessed() + 1);
          return;
        }
      }
      *this = next_after(*this);
    } else if (!at_end()) {
      *this = of_spot(spot::after(box_));
    }
  }

  TODOLIST_ALWAYS_INLINE void retreat() noexcept {
    if (!at_end() && !is_chained()) [[likely]] {
      if (has_entry_at(leaf(), guess_) && guessed() != leaf().boxes() && *guessed() == box_)
          [[likely]] {
        *this = position(guessed() - 1);
        return;
      }
    }
    *this = previous_to(*this);
  }

  void require_same_container([[maybe_unused]] const position& other) const noexcept {
    if constexpr (checked_build) {
      internal::require(whole() == other.whole(),
                        "stale iterator, or an iterator of another container");
    }
  }

  bool operator==(const position& other) const noexcept { return box_ == other.box_; }

 private:
  static constexpr std::uintptr_t end_mark = 1;

  explicit position(const state& owner) noexcept
      : box_(const_cast<state*>(&owner)), guess_(end_mark) {}

  const state& owner() const noexcept { return *static_cast<const state*>(box_); }
  void** guessed() const noexcept { return reinterpret_cast<void**>(guess_); }
  bool is_chained() const noexcept { return spot::after(address()).is_in_chain(); }
  const state& chain_owner() const noexcept { return spot::after(box_).owner(); }
  blocked::hooked_leaf& leaf() const noexcept {
    return blocked::hooked_leaf::linked_by(blocked::hooked_leaf::link_of(address()));
  }

  // Whether an address is that of one of the leaf's entries.
  static bool has_entry_at(const blocked::block& leaf, std::uintptr_t entry) noexcept {
    const std::uintptr_t first =
        reinterpret_cast<std::uintptr_t>(&leaf) + sizeof(blocked::hooked_leaf);
    return entry - first < static_cast<unsigned>(leaf.count) * sizeof(void*);
  }

  static position of_entry_or_end(blocked::position at) noexcept {
    if (!at.at_end()) return of_entry(at);
    return position(*static_cast<const state*>(blocked::hooked_leaf::of(at.leaf).owner));
  }

  // A walk that has come into a new leaf is likely to go on, and would wait for each box in turn.
  // With only two bands, the boxes are likely to be in the cache. Out of line, g++ would take this
  // to have no effect, and drop the call.
  TODOLIST_ALWAYS_INLINE static void load_ahead(const blocked::block& entered,
                                                blocked::block* blocked::block::* way) noexcept {
    if (entered.*way == nullptr || entered.parent->parent == nullptr) return;
    auto& ahead = blocked::hooked_leaf::of(entered.*way);
    if (ahead.*way != nullptr) internal::prefetch(ahead.*way, 6 * cache_line);
    for (int i = 0; i < ahead.count; ++i) {
      internal::prefetch(static_cast<hook*>(ahead.boxes()[i]) + 1);
    }
  }

  TODOLIST_NEVER_INLINE static position next_after(position from) noexcept {
    blocked::position at = from.entry();
    at.advance();
    if (at.index == 0) load_ahead(*at.leaf, &blocked::block::next);
    return of_entry_or_end(at);
  }

  TODOLIST_NEVER_INLINE static position previous_to(position from) noexcept {
    if (from.at_end() ? !from.owner().is_chain() : !from.is_chained()) {
      blocked::position at = from.at_end() ? from.owner().end() : from.entry();
      if (at.index == 0 && at.leaf->previous != nullptr) {
        load_ahead(*at.leaf->previous, &blocked::block::previous);
      }
      at.retreat();
      return of_entry_or_end(at);
    }
    const state& holder = from.at_end() ? from.owner() : from.chain_owner();
    if (holder.size == 0) return from;
    const spot at = spot::of(holder, from.box_);
    return at == spot::first_of(holder) ? position(holder) : position(at.box_before());
  }

  // Something that all the positions of a container share: null if it is empty.
  const void* whole() const noexcept {
    if (at_end() && owner().size == 0) return nullptr;
    if (at_end()) return owner().is_chain() ? owner().first : owner().top();
    if (is_chained()) return chain_owner().first;
    const blocked::block* at = &leaf();
    while (at->parent != nullptr) at = at->parent;
    return at;
  }

  void* box_ = nullptr;       // or at the end, the container
  std::uintptr_t guess_ = 0;  // the address of its entry
  TODOLIST_NO_UNIQUE_ADDRESS witness life_;
};

template <class Slot>
struct cursor : position {
  static constexpr cursor nowhere() noexcept { return {}; }

  // The base's would lose to a program's template that takes anything.
  bool operator==(const cursor& other) const noexcept { return position::operator==(other); }

  Slot slot() const noexcept { return Slot::at(address()); }
  auto& element() const noexcept { return slot().element(); }
};

}  // namespace todolist::internal::stable
