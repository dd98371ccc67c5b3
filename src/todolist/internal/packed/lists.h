// The lists of a packed todolist, and the ways they change.
//
// An update is prepare(), which may throw and changes nothing; then splice(), or unlink() and
// raise(); then settle().
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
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
#include "todolist/internal/packed/compaction.h"
#include "todolist/internal/packed/plan.h"
#include "todolist/internal/packed/search.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::packed {

template <class Slot, class CachedKey, class Allocator>
class lists {
 public:
  using arena_type = arena<Slot, CachedKey>;
  using unit = typename arena_type::unit;
  using link = typename arena_type::link;
  using parked_node = packed::parked_node<Slot, CachedKey>;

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

  // A key has four links on average at most, and under ten with those to grow into. The
  // rest is for spare space, and for the front of the arena.
  static std::size_t max_size(const Allocator& allocator) noexcept {
    return most_units(allocator) / (arena_type::node_units(8) * 3 / 2);
  }

  auto level(int i) const noexcept {
    const int rank = h_ - i;
    return level_range<typename CachedKey::key_type, walker>(
        empty() ? walker{} : walker::following(nodes_.memory(), head, rank));
  }

  static change inserting() noexcept { return {0, 0}; }
  change erasing(const place& at) const noexcept {
    auto& node = nodes_[at.node];
    return {node.height, nodes_[node[0].next].height};
  }

  update prepare(change coming, const Allocator& allocator) const {
    if (empty()) return with_memory({h_, 0, {}}, 0, 0, allocator);
    const changed_sizes sizes(nodes_.sizes(), coming);
    const plan settling = packed::plan_settling(eps_, h_, suits_, sizes, total_after(coming));
    if (sizes[0] == 0 || fits(settling, sizes)) return {settling, {allocator, 0}, {allocator, 0}};
    return with_memory(settling, packed::units_after<arena_type>(settling, sizes, 0), sizes[0],
                       allocator);
  }

  // Puts a new key into every list, and makes it the node of `at`.
  void splice(update& prepared, place& at, const Slot& slot) noexcept {
    if (empty()) {
      unpark(prepared, nullptr);
      at.node = head;
      std::fill_n(at.before, h_ + 1, head);
    }
    const offset node = nodes_.add(slot, h_ + 1);
    nodes_[node].previous = std::exchange(nodes_[at.node].previous, node);
    at.node = node;
    join(at, CachedKey::of(slot), 0);
  }

  // Takes the node of `at` out of every list, and makes its successor the node of `at`.
  void unlink(place& at) noexcept {
    auto& node = nodes_[at.node];
    offset* const sizes = nodes_.sizes();
    for (int rank = 0; rank < node.height; ++rank) {
      nodes_[at.before[rank]][rank] = node[rank];
      --sizes[rank];
    }
    total_ -= node.height;
    at.node = node[0].next;
    nodes_[at.node].previous = node.previous;
    arena_type::discard(node);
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
  offset settle(update& prepared, offset tracked) noexcept {
    const plan& settling = prepared.settling;
    if (settling.start > 0) internal::tally_rebuild(settling.cause, settling.start);
    if (size() == 0) {
      release(prepared.new_memory.allocator());
    } else if (prepared.parking.get() != nullptr) {
      tracked = unpark(
          prepared, packed::park(nodes_, settling.start_rank(), tracked, prepared.parking.get()));
    } else if (settling.start > 0) {
      rebuild(settling.start_rank());
    }
    return tracked;
  }

  // Fills empty lists as rebuild(H(n)) would.
  void assign(std::span<const Slot> sorted, const Allocator& allocator) {
    const std::size_t n = sorted.size();
    if (n == 0) return;
    const int h = internal::least_height(eps_, n);
    std::size_t position = 0;
    fill(sorted, {h, h, {}}, &n, allocator, [&] { return 1 + rise(++position); });
  }

  // Takes on the lists of `other`, with `sorted` in place of its own slots.
  void assign_like(const lists& other, std::span<const Slot> sorted, const Allocator& allocator) {
    if (other.empty()) {
      set_height(other.h_);
      return;
    }
    offset original = head;
    fill(sorted, {other.h_, 0, {}}, other.nodes_.sizes(), allocator, [&]() -> int {
      original = other.nodes_[original][0].next;
      return other.nodes_[original].height;
    });
  }

  // Frees the arena. The height stays, as it does when the last key is erased.
  void release(const Allocator& allocator) noexcept { nodes_.release(allocator); }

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

  template <class Sizes, class NextHeight>
  void fill(std::span<const Slot> sorted, const plan& settling, const Sizes& sizes,
            const Allocator& allocator, NextHeight next_height) {
    update prepared = with_memory(settling, packed::units_after<arena_type>(settling, sizes, 0),
                                  sorted.size(), allocator);
    parked_node* parked = prepared.parking.get();
    for (const Slot& slot : sorted) {
      ::new (static_cast<void*>(parked++)) parked_node{slot, CachedKey::of(slot), next_height()};
    }
    unpark(prepared, nullptr);
  }

  static std::size_t most_units(const Allocator& allocator) noexcept {
    return (std::min)(arena_type::most_units, internal::most_allocatable<unit>(allocator));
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
    const auto least_links = static_cast<int>(std::bit_ceil(static_cast<unsigned>(rank + 1)));
    return 2 * tall + packed::units_after<arena_type>(settling, sizes, least_links) <=
           nodes_.spare();
  }

  // A new arena has room for six links a key, and a quarter more than it needs at least. Fresh
  // pages cost more than a compaction itself, so the old one stays while its size will do.
  update with_memory(const plan& settling, std::size_t units, std::size_t n,
                     const Allocator& allocator) const {
    const std::size_t needed = arena_type::front_units(settling.h + 1) + units +
                               2 * arena_type::node_units(settling.h + 1);
    const std::size_t most = most_units(allocator);
    if (needed > most) fail<std::length_error>("the lists would outgrow the largest arena");
    const std::size_t wanted =
        (std::max)(needed + needed / 4, needed - units + n * arena_type::node_units(6));
    const std::size_t spare = wanted - needed;
    const std::size_t present = nodes_.capacity();
    const bool will_do = needed + spare * 5 / 8 <= present && present <= wanted + spare;
    const std::size_t new_units = will_do ? 0 : (std::min)(most, wanted);
    return {settling, {allocator, n}, {allocator, new_units}};
  }

  void set_height(int h) noexcept {
    h_ = h;
    suits_ = size_range::for_height(eps_, h);
  }

  // Replaces all nodes with the parked ones, in the new memory if there is any.
  offset unpark(update& prepared, const parked_node* tracked) noexcept {
    set_height(prepared.settling.h);
    if (auto& fresh = prepared.new_memory; fresh.get() != nullptr) {
      release(fresh.allocator());
      nodes_ = arena_type(fresh.release(), fresh.count(), h_ + 1);
    } else {
      nodes_ = arena_type(nodes_.memory(), nodes_.capacity(), h_ + 1);
    }
    const offset tracked_now =
        packed::lay_out(nodes_, {prepared.parking.get(), prepared.parking.count()}, tracked);
    total_ = std::accumulate(nodes_.sizes(), nodes_.sizes() + h_ + 1, std::size_t{0});
    internal::tally_work(total_);
    return tracked_now;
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
  // `kept_rank`; `before` is the node before it in the list of that rank.
  offset resize(offset node, int height, int kept_rank, offset before) noexcept {
    auto& old = nodes_[node];
    if (height <= old.capacity) {
      arena_type::set_height(old, height);
      return node;
    }
    const offset moved = nodes_.add(old.slot, height);
    for (int rank = kept_rank; rank >= 0; --rank) {
      // By Property 3, the node before it is at most one step further on in each list.
      const offset next = nodes_[before][rank].next;
      before = internal::pick(next == node, before, next);
      nodes_[before][rank].next = moved;
      nodes_[moved][rank] = old[rank];
      internal::tally_work();
    }
    nodes_[moved].previous = old.previous;
    nodes_[old[0].next].previous = moved;
    arena_type::discard(old);
    return moved;
  }

  // rebuild(i) in one walk along L_i, which has the given rank.
  void rebuild(int rank) noexcept {
    const arena_type nodes = nodes_;
    offset* const sizes = nodes.sizes();
    const std::size_t length = sizes[rank];
    const int h = h_;
    link* last[most_lists];  // by rank, the link that the next node goes into
    for (int above = rank + 1; above <= h; ++above) last[above] = &nodes[head][above];
    link to = nodes[head][rank];
    offset before = head;
    for (std::size_t position = 1; to.next != head; ++position) {
      const int height = rank + 1 + rise(position);
      before = to.next = resize(to.next, height, rank, before);
      auto& lifted = nodes[to.next];
      for (int above = rank + 1; above < height; ++above) {
        *std::exchange(last[above], &lifted[above]) = to;
      }
      to = arena_type::link_at(nodes.memory(), rank, to.next);
    }
    std::size_t size = length;
    for (int above = rank + 1; above <= h; ++above) {
      *last[above] = {CachedKey::padding(), head};
      size /= 2;
      total_ = total_ + size - std::exchange(sizes[above], static_cast<offset>(size));
    }
    internal::tally_work(2 * length);
  }

  arena_type nodes_;
  epsilon eps_;
  int h_ = 0;
  size_range suits_ = size_range::for_height(eps_, 0);
  std::size_t total_ = 0;  // the sum of the lists' sizes
};

}  // namespace todolist::internal::packed
