// Searches of the packed lists. None changes anything. Precondition of all: there is a key.
#pragma once

#include <compare>
#include <cstddef>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/packed/arena.h"

namespace todolist::internal::packed {

// Where a key is or would go. It starts uninitialized, since a search fills in all that is read.
struct place {
  offset node;                // the first that is not before the key, or the head
  int lowest_rank;            // where the search stopped
  offset before[most_lists];  // by rank, the last node before the key; set from lowest_rank up
};

// Walks from L_0 to L_h and tells `arrive` the rank of each list and its last node before the key.
// Returns the link in L_h that leaves that node.
template <class Arena, class Query, class Arrive>
TODOLIST_ALWAYS_INLINE const typename Arena::link& descend(const Arena& nodes, int h,
                                                           const Query& query, Arrive arrive) {
  offset at = head;
  if constexpr (Query::is_numeric) {
    if (!query.stops_at_padding()) [[unlikely]] {
      return packed::descend(nodes, h, plain_query<Query>{query}, arrive);
    }
    // No search passes the padding that ends a list, so below L_0 there is no branch to mispredict.
    while (query.passes(nodes[at][h].key)) at = nodes[at][h].next;
    arrive(h, at);
    std::size_t wide = at;  // spares each step a conversion
    for (int rank = h - 1; rank >= 0; --rank) {
      const auto& link = Arena::link_at(nodes.memory(), rank, wide);
      wide = pick<std::size_t>(query.passes(link.key), link.next, wide);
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

// Searches down to L_h. Returns whether the key is there.
template <class Arena, class Query>
bool search_to_bottom(const Arena& nodes, int h, const Query& query, place& found) {
  const auto& link =
      descend(nodes, h, query, [&](int rank, offset at) { found.before[rank] = at; });
  found.node = link.next;
  found.lowest_rank = 0;
  return link.next != head && !query.precedes(link.key);
}

// A working-todolist's search, which stops as soon as it sees that it has the key.
template <class Arena, class Query>
bool search_until_hit(const Arena& nodes, int h, const Query& query, place& found) {
  offset at = head;
  offset bound = head;
  offset unequal = head;  // the last bound that proved not to be the key
  for (int i = 0, root = 0; i <= h; ++i) {
    const int rank = h - i;
    bool hit = false;
    for (const auto* link = &nodes[at][rank]; link->next != bound; link = &nodes[at][rank]) {
      if constexpr (Query::is_three_way) {
        const std::partial_ordering order = query.order_of(link->key);
        hit = std::is_eq(order);
        (std::is_lt(order) ? at : bound) = link->next;
      } else {
        (query.passes(link->key) ? at : bound) = link->next;
      }
    }
    if constexpr (!Query::is_three_way) {
      if (i == root * root || i == h) {
        ++root;
        hit = bound != unequal && !query.precedes(nodes[at][rank].key);
        unequal = bound;
      }
    }
    found.before[rank] = at;
    found.node = bound;
    found.lowest_rank = rank;
    if (hit) return true;
  }
  return false;
}

// The node before `target` in one list, given any node before it in that list.
template <class Arena>
offset node_before(const Arena& nodes, offset target, int rank, offset from) noexcept {
  while (nodes[from][rank].next != target) from = nodes[from][rank].next;
  return from;
}

// Takes a search that stopped early the rest of the way, without comparisons.
template <class Arena>
void finish_search(const Arena& nodes, place& found) noexcept {
  for (int rank = found.lowest_rank; rank > 0; --rank) {
    found.before[rank - 1] = node_before(nodes, found.node, rank - 1, found.before[rank]);
  }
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
    at = found.before[rank] = node_before(nodes, first[rank], rank, at);
  }
  found.node = node;
  found.lowest_rank = 0;
}

}  // namespace todolist::internal::packed
