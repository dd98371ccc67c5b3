// The lists of a packed todolist of either kind, and the ways they change.
//
// An update is prepare(), which may throw and changes nothing; then splice(), unlink() or raise();
// then settle(). Rules says what differs between the two kinds:
//
//   limits_space      whether the lists' sizes must sum to at most 4n
//   allowed(list)     the size up to which a rebuild can start from that list
//   recent(list)      how many keys a rebuild lifts into that list for being recent
//   spare(units)      how much a new arena has to spare, beside nodes that fill so many units
//   moved(slot, to)   told whenever a node gets a new offset
//
// `rise` is asked about each key of L_i in order, and says how many lists it climbs in rebuild(i).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/plan.h"
#include "todolist/internal/packed/search.h"
#include "todolist/internal/packed/weaver.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::packed {

template <class Slot, class CachedKey, class Rules, class Allocator>
class lists {
 public:
  using arena_type = arena<Slot, CachedKey>;
  using unit = typename arena_type::unit;
  using link = typename arena_type::link;

  // A node while the arena is compacted. The links follow from the heights.
  struct parked_node {
    Slot slot;
    CachedKey key;
    int height;
  };

  struct update {
    plan settling;
    allocation<parked_node, Allocator> parking;  // none if the update fits in the spare space
    allocation<unit, Allocator> new_memory;      // none if the present arena is of a good size
  };

  explicit lists(epsilon eps) noexcept : eps_(eps) {}

  const arena_type& nodes() const noexcept { return nodes_; }
  epsilon get_epsilon() const noexcept { return eps_; }
  int height() const noexcept { return h_; }
  bool empty() const noexcept { return nodes_.memory() == nullptr; }
  std::size_t size() const noexcept { return empty() ? 0 : nodes_.sizes()[0]; }

  // A key has four links on average at most, in an array that is at least half used. The rest is
  // for spare space, and for the front of the arena.
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return most_units(allocator) / (arena_type::node_units(8) * 3 / 2);
  }

  auto level(int i) const noexcept {
    const int rank = h_ - i;
    return level_range<typename CachedKey::key_type, walker>(
        empty() ? walker{} : walker::following(nodes_.memory(), head, rank));
  }

  static change inserting() noexcept { return {0, 0}; }
  change raising(const place& at) const noexcept { return {0, nodes_[at.node].height}; }
  change erasing(const place& at) const noexcept {
    auto& node = nodes_[at.node];
    return {node.height, nodes_[node[0].next].height};
  }

  update prepare(change coming, const Allocator& allocator) const {
    if (empty()) return with_memory({h_, 0, {}}, 0, 0, allocator);
    const changed_sizes sizes(nodes_.sizes(), coming);
    const plan settling = plan_settling<Rules>(eps_, h_, suits_, sizes, total_after(coming));
    if (sizes[0] == 0 || fits(settling, sizes)) return {settling, {allocator, 0}, {allocator, 0}};
    return with_memory(settling, units_after<Rules, arena_type>(eps_, settling, sizes, 0), sizes[0],
                       allocator);
  }

  // Puts a new key into every list, and makes it the node of `at`.
  void splice(update& prepared, place& at, const Slot& slot) noexcept {
    if (empty()) {
      start_arena(prepared);
      weaver(nodes_, 0, h_).finish();
      at.node = head;
      std::fill_n(at.before, h_ + 1, head);
    }
    const offset node = nodes_.add(slot, h_ + 1);
    Rules::moved(slot, node);
    nodes_[node].previous = std::exchange(nodes_[at.node].previous, node);
    at.node = node;
    join(at, CachedKey::of(slot), 0);
  }

  // Takes the node of `at` out of every list, and makes its successor the node of `at`.
  void unlink(place& at) noexcept {
    finish_search(nodes_, at);
    auto& node = nodes_[at.node];
    offset* const sizes = nodes_.sizes();
    for (int rank = 0; rank < node.height; ++rank) {
      nodes_[at.before[rank]][rank] = node[rank];
      --sizes[rank];
    }
    total_ -= node.height;
    at.node = node[0].next;
    nodes_[at.node].previous = node.previous;
  }

  // Splices the node of `at` into every list that lacks it. The head is in all of them.
  void raise(place& at) noexcept {
    const int height = nodes_[at.node].height;
    if (height > h_) return;
    const offset before = at.before[height - 1];
    const CachedKey key = nodes_[before][height - 1].key;
    at.node = resize(at.node, h_ + 1, height - 1, before);
    join(at, key, height);
  }

  // Carries out the plan. Returns the offset that the node `tracked` has afterwards. That node is
  // in every list, so it has all the links it could need and moves only in a compaction.
  template <class Rise>
  offset settle(update& prepared, offset tracked, Rise& rise) noexcept {
    const plan& settling = prepared.settling;
    if (settling.start > 0) tally_rebuild(settling.cause, settling.start);
    if (size() == 0) {
      release(prepared.new_memory.allocator());
    } else if (prepared.parking.get() != nullptr) {
      tracked = compact(prepared, tracked, rise);
    } else if (settling.start > 0) {
      rebuild(settling.start_rank(), rise);
    }
    return tracked;
  }

  // Prepares to hold n > 0 keys, in the lists that rebuild(H(n)) gives.
  update prepare_to_assign(std::size_t n, const Allocator& allocator) const {
    const int h = least_height(eps_, n);
    const plan settling{h, h, {}};
    return with_memory(settling, units_after<Rules, arena_type>(eps_, settling, &n, 0), 0,
                       allocator);
  }

  template <class Rise>
  void assign(update& prepared, std::span<const Slot> slots, Rise& rise) noexcept {
    start_arena(prepared);
    weaver all(nodes_, 0, h_);
    for (const Slot& slot : slots) append(all, slot, CachedKey::of(slot), 1 + rise(slot));
    all.finish();
    total_ = total_from(0);
  }

  // Takes on the lists of `other`, down to the offsets, with `slots` in place of its own.
  void assign_like(const lists& other, std::span<const Slot> slots, const Allocator& allocator) {
    if (other.empty()) {
      set_height(other.h_);
      return;
    }
    const arena_type copy(allocate<unit>(allocator, other.nodes_.capacity()), other.nodes_);
    *this = other;
    nodes_ = copy;
    weaver all(nodes_, 0, h_);
    offset node = head;
    for (const Slot& slot : slots) {
      node = other.nodes_[node][0].next;
      nodes_[node].slot = slot;
      Rules::moved(slot, node);
      all.append({CachedKey::of(slot), node});
    }
    all.finish();
  }

  // Frees the arena. The height stays, as it does when the last key is erased.
  void release(const Allocator& allocator) noexcept {
    if (!empty()) deallocate(allocator, nodes_.memory(), nodes_.capacity());
    nodes_ = {};
  }

 private:
  template <class>
  friend struct internal::inspector;

  struct walker {
    unit* memory = nullptr;
    const link* to = nullptr;
    int rank = 0;

    static walker following(unit* memory, offset node, int rank) noexcept {
      const link& to = arena_type::at(memory, node)[rank];
      return to.next == head ? walker{} : walker{memory, &to, rank};
    }
    const auto& key() const noexcept { return to->key.key(); }
    void advance() noexcept { *this = following(memory, to->next, rank); }
    bool operator==(const walker&) const noexcept = default;
  };

  // Adds a node after all others, to an arena whose lists `all` is making.
  offset append(weaver<arena_type>& all, const Slot& slot, const CachedKey& key,
                int height) noexcept {
    const offset node = nodes_.add(slot, height);
    Rules::moved(slot, node);
    nodes_[node].previous = std::exchange(nodes_[head].previous, node);
    all.append({key, node});
    return node;
  }

  static std::size_t most_units(const Allocator& allocator) noexcept {
    return std::min(arena_type::most_units, most_allocatable<unit>(allocator));
  }

  std::size_t total_after(change coming) const noexcept {
    return total_ + static_cast<std::size_t>(h_ + 1 - coming.joins_from) -
           static_cast<std::size_t>(coming.leaves_below);
  }

  // Whether the spare space holds this update's tall node, the next one's, and every node that the
  // rebuild may move.
  bool fits(const plan& settling, const changed_sizes& sizes) const noexcept {
    if (settling.h != h_) return false;
    const std::size_t tall = arena_type::node_units(h_ + 1);
    const int rank = settling.start_rank();
    if ((2 + sizes[rank]) * tall <= nodes_.spare()) return true;
    const int least_capacity = arena_type::capacity_for(rank + 1);
    return 2 * tall + units_after<Rules, arena_type>(eps_, settling, sizes, least_capacity) <=
           nodes_.spare();
  }

  // Fresh pages cost more than a compaction itself, so the arena stays while its size will do.
  update with_memory(const plan& settling, std::size_t units, std::size_t nodes_to_park,
                     const Allocator& allocator) const {
    const std::size_t needed = arena_type::front_units(settling.h + 1) + units +
                               2 * arena_type::node_units(settling.h + 1);
    const std::size_t most = most_units(allocator);
    if (needed > most) fail<std::length_error>("the lists would outgrow the largest arena");
    const std::size_t spare = Rules::spare(needed);
    const std::size_t present = nodes_.capacity();
    const bool will_do = needed + spare / 2 <= present && present <= needed + spare * 3 / 2;
    const std::size_t new_units = will_do ? 0 : std::min(most, needed + spare);
    return {settling, {allocator, nodes_to_park}, {allocator, new_units}};
  }

  void set_height(int h) noexcept {
    h_ = h;
    suits_ = size_range::for_height(eps_, h);
  }

  // Drops all nodes, and changes to the new memory if there is any.
  void start_arena(update& prepared) noexcept {
    set_height(prepared.settling.h);
    if (auto& fresh = prepared.new_memory; fresh.get() != nullptr) {
      release(fresh.allocator());
      nodes_ = arena_type(fresh.release(), fresh.count(), h_ + 1);
    } else {
      nodes_ = arena_type(nodes_.memory(), nodes_.capacity(), h_ + 1);
    }
  }

  std::size_t total_from(int rank) const noexcept {
    return std::accumulate(nodes_.sizes() + rank, nodes_.sizes() + h_ + 1, std::size_t{0});
  }

  // Links the node of `at` into the lists from `lowest` rank up.
  void join(const place& at, const CachedKey key, int lowest) noexcept {
    const arena_type nodes = nodes_;
    const int h = h_;
    const link to{key, at.node};
    offset* const sizes = nodes.sizes();
    for (int rank = lowest; rank <= h; ++rank) {
      nodes[to.next][rank] = std::exchange(nodes[at.before[rank]][rank], to);
      ++sizes[rank];
    }
    total_ += static_cast<std::size_t>(h + 1 - lowest);
  }

  // Gives a node a new height, and returns its offset. If it has to move, it keeps its links up to
  // `kept_rank`; `before` is a node before it in the list of that rank.
  offset resize(offset node, int height, int kept_rank, offset before) noexcept {
    auto& old = nodes_[node];
    if (height <= old.capacity) {
      old.height = static_cast<std::uint16_t>(height);
      return node;
    }
    const offset moved = nodes_.add(old.slot, height);
    Rules::moved(old.slot, moved);
    for (int rank = kept_rank; rank >= 0; --rank) {
      before = node_before(nodes_, node, rank, before);
      nodes_[before][rank].next = moved;
      nodes_[moved][rank] = old[rank];
      tally_work();
    }
    nodes_[moved].previous = old.previous;
    nodes_[old[0].next].previous = moved;
    return moved;
  }

  // A walk along a list waits on memory at each node. The old links above that list lead further
  // ahead, so they tell what to start loading.
  void look_ahead(typename arena_type::node& node, int rank) const noexcept {
    for (int above = rank + 1; above < node.height; ++above) {
      auto& ahead = nodes_[node[above].next];
      prefetch(&ahead);
      prefetch(&ahead[rank + 1]);
    }
  }

  // rebuild(i) in one walk along L_i, which has the given rank.
  template <class Rise>
  void rebuild(int rank, Rise& rise) noexcept {
    constexpr offset nodes_in_cache = 256;
    const bool long_walk = nodes_.sizes()[rank] > nodes_in_cache;
    total_ -= total_from(rank + 1);
    weaver above(nodes_, rank + 1, h_);
    offset before = head;
    for (link to = nodes_[head][rank]; to.next != head; to = nodes_[before][rank]) {
      if (long_walk) look_ahead(nodes_[to.next], rank);
      before = resize(to.next, rank + 1 + rise(nodes_[to.next].slot), rank, before);
      above.append({to.key, before});
      tally_work();
    }
    above.finish();
    total_ += total_from(rank + 1);
  }

  // Lays the nodes out afresh in key order, and does the planned rebuild on the way.
  template <class Rise>
  offset compact(update& prepared, offset tracked, Rise& rise) noexcept {
    const int rank = prepared.settling.start_rank();
    parked_node* const first = prepared.parking.get();
    parked_node* last = first;
    const parked_node* parked_tracked = nullptr;
    for (link to = nodes_[head][0]; to.next != head; to = nodes_[to.next][0]) {
      const auto& node = nodes_[to.next];
      const bool rebuilt = prepared.settling.start > 0 && node.height > rank;
      if (to.next == tracked) parked_tracked = last;
      ::new (static_cast<void*>(last++))
          parked_node{node.slot, to.key, rebuilt ? rank + 1 + rise(node.slot) : node.height};
    }
    start_arena(prepared);
    weaver all(nodes_, 0, h_);
    offset tracked_now = head;
    for (const parked_node& parked : std::span(first, last)) {
      const offset node = append(all, parked.slot, parked.key, parked.height);
      if (&parked == parked_tracked) tracked_now = node;
    }
    all.finish();
    total_ = total_from(0);
    return tracked_now;
  }

  arena_type nodes_;
  epsilon eps_;
  int h_ = 0;
  size_range suits_ = size_range::for_height(eps_, 0);
  std::size_t total_ = 0;  // the sum of the lists' sizes
};

}  // namespace todolist::internal::packed
