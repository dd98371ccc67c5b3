// The memory of a packed todolist: one array, in which a node is known by a 32-bit offset.
//
// A key has one node: a header, then a link for each list that holds it, L_h first. Links are
// indexed by rank, h - i, so they stay where they are when a node rises or sinks. A link is the
// next node and its cached key, so a search visits only the nodes that it steps onto.
//
//   | head | list sizes | short nodes ->      spare      <- tall nodes |
//
// The head is the sentinel of every list, and also ends each. A node that outgrows its links moves
// to the spare space with twice as many or more, and leaves garbage behind. When that space runs
// out the nodes are compacted, in key order. Tall nodes lie apart so that the top of
// every search shares cache lines and a rebuild reads memory in order. Nodes from the allocator,
// one by one, would be simpler, but would double the size of a link and scatter the lists.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <utility>

#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"

namespace todolist::internal::packed {

using offset = std::uint32_t;

inline constexpr offset head = 0;

// Enough for as many keys as there are offsets, at the greatest ε.
inline constexpr int most_lists = 256;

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

  static constexpr std::size_t most_units = std::numeric_limits<offset>::max();

  static constexpr std::size_t units_in(std::size_t bytes) noexcept {
    return (bytes + sizeof(unit) - 1) / sizeof(unit);
  }

  static constexpr int capacity_for(int height) noexcept {
    return static_cast<int>(std::bit_ceil(static_cast<unsigned>(height)));
  }

  static constexpr std::size_t node_units(int height) noexcept {
    return units_in(sizeof(node) + static_cast<std::size_t>(capacity_for(height)) * sizeof(link));
  }

  // The head and the list sizes.
  static constexpr std::size_t front_units(int lists) noexcept {
    return node_units(lists) + units_in(static_cast<std::size_t>(lists) * sizeof(offset));
  }

  arena() noexcept = default;

  // Sets up the front of `memory`. The head's links are left to a weaver.
  arena(unit* memory, std::size_t capacity, int lists) noexcept
      : memory_(memory),
        capacity_(static_cast<offset>(capacity)),
        short_end_(static_cast<offset>(front_units(lists))),
        tall_begin_(capacity_) {
    start_node(head, Slot{}, lists);
  }

  // A copy of `other`, byte for byte.
  arena(unit* memory, const arena& other) noexcept : arena(other) {
    memory_ = memory;
    std::copy_n(other.memory_, short_end_, memory);
    std::copy_n(other.memory_ + tall_begin_, capacity_ - tall_begin_, memory + tall_begin_);
  }

  static node& at(unit* memory, offset where) noexcept {
    return *reinterpret_cast<node*>(memory + where);
  }
  // The same as at(memory, where)[rank], with `where` added last, as a search learns it last.
  static link& link_at(unit* memory, int rank, std::size_t where) noexcept {
    return *reinterpret_cast<link*>(settled(reinterpret_cast<unit*>(&at(memory, head)[rank])) +
                                    where);
  }
  node& operator[](offset where) const noexcept { return at(memory_, where); }

  // The number of keys in each list, by rank.
  offset* sizes() const noexcept {
    return reinterpret_cast<offset*>(&(*this)[head][(*this)[head].capacity]);
  }

  unit* memory() const noexcept { return memory_; }
  std::size_t capacity() const noexcept { return capacity_; }
  std::size_t spare() const noexcept { return tall_begin_ - short_end_; }

  // Starts a node that is in no list yet. Precondition: there is spare space for it.
  offset add(const Slot& slot, int height) noexcept {
    const auto units = static_cast<offset>(node_units(height));
    require(units <= spare(), "internal error: the arena is full");
    const offset where = height > short_height ? tall_begin_ -= units
                                               : std::exchange(short_end_, short_end_ + units);
    start_node(where, slot, height);
    return where;
  }

 private:
  template <class>
  friend struct internal::inspector;

  static constexpr int short_height = 4;

  void start_node(offset where, const Slot& slot, int height) noexcept {
    ::new (static_cast<void*>(memory_ + where))
        node{slot, head, static_cast<std::uint16_t>(height),
             static_cast<std::uint16_t>(capacity_for(height))};
  }

  unit* memory_ = nullptr;
  offset capacity_ = 0;
  offset short_end_ = 0;
  offset tall_begin_ = 0;
};

}  // namespace todolist::internal::packed
