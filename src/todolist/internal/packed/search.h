// Searches of the packed lists. None changes anything. Precondition of all: there is a key.
#pragma once

#include <bit>
#include <cstddef>
#include <functional>
#include <type_traits>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/packed/arena.h"

namespace todolist::internal::packed {

// Where a key is or would go. It starts uninitialized, since a search fills in all that is read.
struct place {
  offset node;                // the first that is not before the key, or the head
  offset before[most_lists];  // by rank, the last node before the key
};

// An infinity or a NaN might pass the padding, and is left to the search that never reads it. This
// goes by the bits, since fast-math flags make std::isfinite always true.
template <class Number>
bool stops_at_padding([[maybe_unused]] Number x) noexcept {
  if constexpr (std::is_floating_point_v<Number>) {
    constexpr auto greatest = std::bit_cast<bits_of<Number>>(last_in_order<Number, true>);
    return std::bit_cast<bits_of<Number>>(x) << 1U <= greatest << 1U;
  } else {
    return true;
  }
}

// Walks from L_0 to L_h and tells `arrive` the rank of each list and its last node before the key.
// Returns the link in L_h that leaves that node.
template <class Arena, class Query, class Arrive>
inline const typename Arena::link& descend(const Arena& nodes, int h, const Query& query,
                                           Arrive arrive) {
  offset at = head;
  if constexpr (Query::is_number) {
    if (!packed::stops_at_padding(query.x)) [[unlikely]] {
      using compare = std::conditional_t<Query::is_rising, std::less<>, std::greater<>>;
      using number = decltype(query.x);
      const watched_order<compare> order{compare()};
      return packed::descend(nodes, h,
                             comparator_query<number, compare, number>{{}, order, query.x}, arrive);
    }
    // No search passes the padding that ends a list, so below L_0 there is no branch to mispredict.
    while (query.passes(nodes[at][h].key)) at = nodes[at][h].next;
    arrive(h, at);
    std::size_t wide = at;  // spares each step a conversion
    for (int rank = h - 1; rank >= 0; --rank) {
      const auto& link = Arena::link_at(nodes.memory(), rank, wide);
      wide = internal::pick<std::size_t>(query.passes(link.key), link.next, wide);
      arrive(rank, static_cast<offset>(wide));
    }
    at = static_cast<offset>(wide);
  } else {
    // Below L_0, Property 3 lets this compare one key at most before it meets the bound. Never
    // asking about the bound again also keeps the path sound if the comparator contradicts itself.
    offset bound = head;
    for (int rank = h; rank >= 0; --rank) {
      for (const auto* link = &nodes[at][rank]; link->next != bound; link = &nodes[at][rank]) {
        (query.passes(link->key) ? at : bound) = link->next;
      }
      arrive(rank, at);
    }
  }
  return nodes[at][0];
}

// Returns whether the key is there.
template <class Arena, class Query>
bool search(const Arena& nodes, int h, const Query& query, place& found) {
  const auto& link =
      packed::descend(nodes, h, query, [&](int rank, offset at) { found.before[rank] = at; });
  found.node = link.next;
  return link.next != head && !query.precedes(link.key);
}

// The node before `target` in one list, given any node before it in that list.
template <class Arena>
offset node_before(const Arena& nodes, offset target, int rank, offset from) noexcept {
  while (nodes[from][rank].next != target) from = nodes[from][rank].next;
  return from;
}

// The place of a given node, without comparisons.
template <class Arena>
void search_for_node(const Arena& nodes, int h, offset node, place& found) noexcept {
  // Upwards: the first node of each list that is not before it. By Property 3, one step at most.
  offset first[most_lists];
  offset at = node;
  for (int rank = 0; rank <= h; ++rank) {
    if (nodes[at].height <= rank) at = nodes[at][rank - 1].next;
    first[rank] = at;
  }
  at = head;
  for (int rank = h; rank >= 0; --rank) {
    at = found.before[rank] = packed::node_before(nodes, first[rank], rank, at);
  }
  found.node = node;
}

}  // namespace todolist::internal::packed
