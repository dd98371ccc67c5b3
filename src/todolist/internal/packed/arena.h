// The memory of a packed todolist: one array, in which a node is known by a 32-bit offset.
//
// A key has one node: a header, then a link for each list that holds it, L_h first. Links are
// indexed by rank, h - i, so they stay where they are when a node rises or sinks. A link is the
// next node and its cached key, so a search visits only the nodes that it steps onto.
//
//   | head | list sizes | short nodes ->      spare      <- tall nodes |
//
// The head is the sentinel of every list, and also ends each. A node that outgrows its links moves
// to the spare space with more, and leaves garbage behind. When that space runs out the nodes are
// compacted, in key order. Tall nodes lie apart so that the top of every search shares cache lines
// and a rebuild reads memory in order. Nodes from the allocator, one by one, would be simpler, but
// would double the size of a link and scatter the lists.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <utility>

#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::packed {

using offset = std::uint32_t;

inline constexpr offset head = 0;

// Enough for as many keys as there are offsets, at the greatest ε.
inline constexpr int most_lists = 256;

// Most nodes are no taller than this.
inline constexpr int short_height = 4;

// How many links a node is made with, by height. A tall node gets some to grow into, as moving it
// means mending many lists. Working this out would take a branch, mispredicted at every other node.
inline constexpr auto links_for_height = [] {
  std::array<std::uint16_t, most_lists + 1> links{};
  for (unsigned height = 0; height < links.size(); ++height) {
    links[height] =
        static_cast<std::uint16_t>(std::bit_ceil(height > short_height ? height + 2 : height));
  }
  return links;
}();

template <class Slot, class CachedKey>
class arena {
 public:
  struct link {
    CachedKey key;
    offset next;
  };

  struct alignas(Slot) alignas(link) node {
    Slot slot;
    offset previous;  // in L_h
    std::uint16_t height;
    std::uint16_t capacity;

    link& operator[](int rank) noexcept { return reinterpret_cast<link*>(this + 1)[rank]; }
  };

  struct alignas(node) unit {
    unsigned char bytes[alignof(node)];
  };

  static constexpr std::size_t most_units = (std::numeric_limits<offset>::max)();

  static constexpr std::size_t units_in(std::size_t bytes) noexcept {
    return (bytes + sizeof(unit) - 1) / sizeof(unit);
  }

  static constexpr int capacity_for(int height, int lists) noexcept {
    return (std::min)(lists, int{links_for_height[static_cast<std::size_t>(height)]});
  }

  static constexpr std::size_t node_units(int links) noexcept {
    return units_in(sizeof(node) + static_cast<std::size_t>(links) * sizeof(link));
  }

  // The head and the list sizes.
  static constexpr std::size_t front_units(int lists) noexcept {
    return node_units(lists) + units_in(static_cast<std::size_t>(lists) * sizeof(offset));
  }

  arena() noexcept = default;

  // Sets up the front of `memory`. The head's links are left to lay_out().
  arena(unit* memory, std::size_t capacity, int lists) noexcept
      : memory_(memory),
        first_(&at(memory, head)[0].next),
        sizes_(reinterpret_cast<offset*>(&at(memory, head)[lists])),
        capacity_(static_cast<offset>(capacity)),
        short_end_(static_cast<offset>(front_units(lists))),
        tall_begin_(capacity_),
        lists_(lists) {
    internal::unpoison(memory, short_end_ * sizeof(unit));
    internal::poison(memory + short_end_, spare() * sizeof(unit));
    start_node(head, Slot{}, lists, lists);
  }

  static node& at(unit* memory, offset where) noexcept {
    return *reinterpret_cast<node*>(memory + where);
  }
  // The same as at(memory, where)[rank], with `where` added last, as a search learns it last.
  static link& link_at(unit* memory, int rank, std::size_t where) noexcept {
    return *reinterpret_cast<link*>(
        internal::pinned(reinterpret_cast<unit*>(&at(memory, head)[rank])) + where);
  }
  node& operator[](offset where) const noexcept { return at(memory_, where); }

  offset first() const noexcept { return *first_; }

  // The number of keys in each list, by rank.
  offset* sizes() const noexcept { return sizes_; }

  unit* memory() const noexcept { return memory_; }
  std::size_t capacity() const noexcept { return capacity_; }
  std::size_t spare() const noexcept { return tall_begin_ - short_end_; }

  // Starts a node that is in no list yet. Precondition: there is spare space for it.
  offset add(const Slot& slot, int height) noexcept {
    const int links = capacity_for(height, lists_);
    const auto units = static_cast<offset>(node_units(links));
    internal::require(units <= spare(), "internal error: the arena is full");
    const offset where = height > short_height ? tall_begin_ -= units
                                               : std::exchange(short_end_, short_end_ + units);
    internal::unpoison(memory_ + where, sizeof(node) + bytes_of_links(height));
    start_node(where, slot, height, links);
    return where;
  }

  // Precondition: the node has that many links.
  static void set_height(node& resized, int height) noexcept {
    resized.height = static_cast<std::uint16_t>(height);
    internal::unpoison(&resized[0], bytes_of_links(height));
    internal::poison(&resized[height], bytes_of_links(resized.capacity - height));
  }

  // Makes garbage of a node that no link leads to.
  static void discard(const node& dead) noexcept {
    internal::poison(&dead, node_units(dead.capacity) * sizeof(unit));
  }

  void release(stock& spares) noexcept {
    if (memory_ == nullptr) return;
    spares.put(memory_, capacity_ * sizeof(unit));
    *this = {};
  }

 private:
  template <class>
  friend struct internal::inspector;

  static constexpr std::size_t bytes_of_links(int count) noexcept {
    return static_cast<std::size_t>(count) * sizeof(link);
  }

  void start_node(offset where, const Slot& slot, int height, int links) noexcept {
    ::new (static_cast<void*>(memory_ + where))
        node{slot, head, static_cast<std::uint16_t>(height), static_cast<std::uint16_t>(links)};
  }

  unit* memory_ = nullptr;
  const offset* first_ = nullptr;  // in the head, so that begin() needs no complete element
  offset* sizes_ = nullptr;
  offset capacity_ = 0;
  offset short_end_ = 0;
  offset tall_begin_ = 0;
  int lists_ = 0;
};

}  // namespace todolist::internal::packed
