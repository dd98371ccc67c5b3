// A stable container of a few elements has no leaf. Its boxes form a chain through their hooks:
//
//   state.first -> box -> box -> box -> state
//
// Most maps in real programs are that small, and a leaf would cost each of them one allocation more
// than std::map makes. The chain has the lists that a lone leaf would have. The first insert that
// does not fit moves the boxes into a leaf, and they stay in leaves until the container is empty.
//
// All the work on a chain is done here. The other files only choose between it and the leaves.
#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/list_walker.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

struct chain_head {
  void* first = nullptr;  // a link, which means nothing while the chain is empty
  // In a packed struct the container may have any address. But one of these bytes is aligned, so
  // that a link to it has bits to spare, and that byte tells the way back.
  unsigned char ruler[4] = {0, 1, 2, 3};
};

struct state : blocked::tree, chain_head {
  bool is_chain() const noexcept { return root == nullptr; }
};

// A place in a chain, known by the link that leads there. A link is the address of a box, or for
// the end an address in the container plus two. A box in a leaf has an odd one.
class spot {
 public:
  spot() noexcept = default;
  spot(void** link) noexcept : link_(link) {}

  static spot first_of(const state& owner) noexcept { return const_cast<void**>(&owner.first); }
  static spot after(void* box) noexcept { return static_cast<void**>(box); }

  // The spot of a box, or of the end if there is no such box. Precondition: the chain is not empty.
  static spot of(const state& owner, const void* box) noexcept {
    spot at = first_of(owner);
    while (!at.at_end() && at.box() != box) at.advance();
    return at;
  }

  // Precondition: the box is in the chain.
  static std::size_t index_of(const state& owner, const void* box) noexcept {
    std::size_t index = 0;
    for (spot at = first_of(owner); at.box() != box; at.advance()) ++index;
    return index;
  }

  bool is_in_chain() const noexcept { return !has_bit(1); }
  bool at_end() const noexcept { return has_bit(2); }
  void** address() const noexcept { return link_; }
  void* box() const noexcept { return *link_; }
  void* box_before() const noexcept { return static_cast<void*>(link_); }
  void advance() noexcept { *this = after(box()); }

  const state& owner() const noexcept {
    spot last = *this;
    while (!last.at_end()) last.advance();
    const unsigned char* const mark = static_cast<unsigned char*>(*last.link_) - 2;
    const void* const head = mark - *mark - offsetof(chain_head, ruler);
    return *static_cast<const state*>(static_cast<const chain_head*>(head));
  }

  void end_at(state& owner) const noexcept {
    const auto ruler = reinterpret_cast<std::uintptr_t>(owner.ruler);
    *link_ = reinterpret_cast<void*>(internal::round_up(ruler, 4) + 2);
  }

  void insert(state& owner, void* added) const noexcept {
    if (owner.size++ == 0) end_at(owner);
    hook::of(added).link = *link_;
    *link_ = added;
  }

  void* take(state& owner) const noexcept {
    void* const taken = box();
    *link_ = hook::of(taken).link;
    --owner.size;
    return taken;
  }

  bool operator==(const spot&) const noexcept = default;

 private:
  bool has_bit(std::uintptr_t bit) const noexcept {
    return (reinterpret_cast<std::uintptr_t>(*link_) & bit) != 0;
  }

  void** link_ = nullptr;
};

// Inserts into a full chain, and moves all its boxes into a leaf of twice its room.
inline void outgrow_chain(state& owner, blocked::pool blocks, spot at, void* added) noexcept {
  blocked::block* const leaf = owner.root = &blocks.take_leaf(2 * static_cast<int>(owner.size));
  at.insert(owner, added);
  blocked::leaves::set_last(owner, blocks.form, *leaf);
  // Each box leaves the size with its chain, and joins it again with the leaf.
  for (const spot first = spot::first_of(owner); !first.at_end();) {
    blocked::leaves::put_box(owner, blocks.form, {leaf, leaf->count}, unknown_head,
                             first.take(owner));
  }
}

template <class Shape>
class chain {
  using entry = typename Shape::boxed_key;

  // A scan of more elements could exceed the bound on comparisons.
  static constexpr std::size_t longest_seen = 4;
  // In a known order nobody sees the comparisons, and a scan pays for twice as long.
  static constexpr std::size_t longest_unseen = 8;

 public:
  static constexpr std::size_t room =
      (std::min)(std::size_t{Shape::width / 2},
                 internal::is_known(Shape::kind) ? longest_unseen : longest_seen);

  // Puts `at` at x's lower bound, and says whether an element is there.
  template <class Query>
  static bool lower_bound(const state& owner, const Query& query, spot& at) {
    std::size_t left = owner.size;
    at = spot::first_of(owner);
    if constexpr (Query::is_known || (Shape::is_stateless && room <= longest_seen)) {
      for (; left > 0 && query.passes(key_at(at)); --left) at.advance();
    } else {
      for (std::size_t step = std::bit_floor(left); step > 0; step /= 2) {
        if (step > left) continue;
        spot probe = at;
        for (std::size_t i = 1; i < step; ++i) probe.advance();
        if (!query.passes(key_at(probe))) continue;
        at = spot::after(probe.box());
        left -= step;
      }
    }
    return left > 0;
  }

  // The same, but it says whether x is there.
  template <class Query>
  static bool locate(const state& owner, const Query& query, spot& at) {
    if constexpr (Query::is_text && Query::is_three_way) {
      at = spot::first_of(owner);
      for (std::size_t left = owner.size; left > 0; --left, at.advance()) {
        const std::partial_ordering order = query.order_of(key_at(at));
        if (std::is_gteq(order)) return std::is_eq(order);
      }
      return false;
    } else {
      return lower_bound(owner, query, at) && !query.precedes(key_at(at));
    }
  }

  template <class Query>
  static bool is_bound(const state& owner, const Query& query, spot at) {
    return (at.at_end() || !query.passes(key_at(at))) &&
           (at == spot::first_of(owner) || query.passes(entry{at.box_before()}));
  }

  template <class Query>
  static bool is_only_match(const Query& query, spot at) {
    at.advance();
    return at.at_end() || query.precedes(key_at(at));
  }

  // For a box that is about to enter.
  static void note_key([[maybe_unused]] void* box) noexcept {
#ifdef TODOLIST_CHECKED
    hook::of(box).fingerprint = fingerprint({box});
#endif
  }

  // If this throws, the elements so far are in the container, for its destructor to find.
  template <class MakeSlot>
  static void fill(state& empty, std::size_t count, MakeSlot make_slot) {
    for (spot at = spot::first_of(empty); count > 0; --count, at.advance()) {
      void* const box = make_slot().address();
      note_key(box);
      at.insert(empty, box);
    }
  }

  // The container is empty before the first element is destroyed.
  template <class Slot, class Allocator>
  static void drain(state& owner, Allocator& allocator) noexcept {
    void* next = owner.first;
    for (std::size_t left = std::exchange(owner.size, 0); left > 0; --left) {
      void* const box = next;
      next = hook::of(box).link;
      Slot::at(box).destroy(allocator);
    }
  }

 private:
  static entry key_at(spot at) noexcept {
#ifdef TODOLIST_CHECKED
    internal::require(hook::of(at.box()).fingerprint == fingerprint({at.box()}), key_was_edited);
#endif
    return {at.box()};
  }

  // A chain keeps no copies, but the change that a leaf would get wrong is as much a mistake here.
  static std::size_t fingerprint([[maybe_unused]] entry boxed) noexcept {
    const std::hash<std::string_view> hash;
    if constexpr (Shape::kind == key_kind::string) {
      return hash(boxed.key());
    } else if constexpr (Shape::kind == key_kind::number || Shape::kind == key_kind::numbers) {
      return hash({static_cast<const char*>(boxed.address()), sizeof(typename Shape::key_type)});
    } else {
      return 0;
    }
  }
};

// Reads one list out of a chain, or else out of the blocks.
template <class Shape>
class list_walker {
 public:
  list_walker() noexcept = default;

  // The list that is `rise` lists above L_h.
  list_walker(const state& read, int rise) noexcept {
    if (!read.is_chain()) {
      in_blocks_ = {read, rise};
    } else if (rise < read.lists_in_use(Shape::lists)) {
      step_ = 1 << rise;
      step_from(spot::first_of(read));
    }
  }

  const auto& key() const noexcept {
    return box_ != nullptr ? typename Shape::boxed_key{box_}.key() : in_blocks_.key();
  }

  void advance() noexcept {
    if (box_ == nullptr) return in_blocks_.advance();
    step_from(spot::after(box_));
  }

  bool operator==(const list_walker& other) const noexcept {
    return box_ == other.box_ && in_blocks_ == other.in_blocks_;
  }

 private:
  void step_from(spot at) noexcept {
    for (int i = 1; i < step_ && !at.at_end(); ++i) at.advance();
    box_ = at.at_end() ? nullptr : at.box();
  }

  blocked::list_walker<Shape> in_blocks_;
  void* box_ = nullptr;
  int step_ = 0;
};

}  // namespace todolist::internal::stable
