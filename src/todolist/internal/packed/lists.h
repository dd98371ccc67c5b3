// The lists of a packed todolist, and the ways they change.
//
// An update is prepare(), which says what memory it takes and changes nothing; then splice(), or
// unlink() and raise(); then settle().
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
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/level_range.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/compaction.h"
#include "todolist/internal/packed/plan.h"
#include "todolist/internal/packed/search.h"
#include "todolist/internal/supply.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::packed {

template <class Slot, class CachedKey>
class lists {
 public:
  using arena_type = arena<Slot, CachedKey>;
  using unit = typename arena_type::unit;
  using link = typename arena_type::link;
  using parked_node = packed::parked_node<Slot, CachedKey>;

  explicit lists(epsilon eps) noexcept : eps_(eps) {}

  const arena_type& nodes() const noexcept { return nodes_; }
  epsilon get_epsilon() const noexcept { return eps_; }
  int height() const noexcept { return h_; }
  bool empty() const noexcept { return nodes_.memory() == nullptr; }
  std::size_t size() const noexcept { return empty() ? 0 : nodes_.sizes()[0]; }

  // A key has four links on average at most, and under ten with those to grow into. The
  // rest is for spare space, and for the front of the arena.
  static std::size_t max_size(std::size_t most_bytes) noexcept {
    return most_units(most_bytes) / (arena_type::node_units(8) * 3 / 2);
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

  update prepare(change coming, std::size_t most_bytes) const {
    if (empty()) return with_memory({h_, 0, {}}, 0, 0, most_bytes);
    const changed_sizes sizes(nodes_.sizes(), coming);
    const plan settling = packed::plan_settling(eps_, h_, suits_, sizes, total_after(coming));
    if (sizes[0] == 0 || fits(settling, sizes)) return {settling, 0, 0};
    return with_memory(settling, packed::units_after<arena_type>(settling, sizes, 0), sizes[0],
                       most_bytes);
  }

  static needs needs_of(const update& prepared) noexcept {
    const need parking{prepared.parked * sizeof(parked_node), prepared.parked > 0 ? 1U : 0U};
    const need memory{prepared.new_units * sizeof(unit), prepared.new_units > 0 ? 1U : 0U};
    return parking.count > 0 ? needs{parking, memory} : needs{memory};
  }

  // Puts a new key into every list, and makes it the node of `at`.
  void splice(const update& prepared, place& at, const Slot& slot, stock& spares) noexcept {
    if (empty()) {
      unpark(prepared, {}, nullptr, spares);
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
  offset settle(const update& prepared, offset tracked, stock& spares) noexcept {
    const plan& settling = prepared.settling;
    if (settling.start > 0) internal::tally_rebuild(settling.cause, settling.start);
    if (size() == 0) {
      release(spares);
    } else if (prepared.parked > 0) {
      const auto parking = take_parking(prepared, spares);
      tracked =
          unpark(prepared, parking,
                 packed::park(nodes_, settling.start_rank(), tracked, parking.data()), spares);
    } else if (settling.start > 0) {
      rebuild(settling.start_rank());
    }
    return tracked;
  }

  // For filling empty lists with the lists of `model`, or for null as rebuild(H(n)) would.
  update prepare_to_fill(std::size_t n, const lists* model, std::size_t most_bytes) const {
    const int h = model != nullptr ? model->h_ : internal::least_height(eps_, n);
    const plan settling{h, model != nullptr ? 0 : h, {}};
    if (n == 0) return {settling, 0, 0};
    const std::size_t units =
        model != nullptr ? packed::units_after<arena_type>(settling, model->nodes_.sizes(), 0)
                         : packed::units_after<arena_type>(settling, &n, 0);
    return with_memory(settling, units, n, most_bytes);
  }

  void fill(const update& prepared, std::span<const Slot> sorted, const lists* model,
            stock& spares) noexcept {
    if (sorted.empty()) return set_height(prepared.settling.h);
    const auto parking = take_parking(prepared, spares);
    offset original = head;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (model != nullptr) original = model->nodes_[original][0].next;
      const int height = model != nullptr ? model->nodes_[original].height : 1 + rise(i + 1);
      ::new (static_cast<void*>(parking.data() + i))
          parked_node{sorted[i], CachedKey::of(sorted[i]), height};
    }
    unpark(prepared, parking, nullptr, spares);
  }

  // Frees the arena. The height stays, as it does when the last key is erased.
  void release(stock& spares) noexcept { nodes_.release(spares); }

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

  static std::span<parked_node> take_parking(const update& prepared, stock& spares) noexcept {
    const std::size_t n = prepared.parked;
    return {static_cast<parked_node*>(spares.take(n * sizeof(parked_node))), n};
  }

  static std::size_t most_units(std::size_t most_bytes) noexcept {
    return (std::min)(arena_type::most_units, most_bytes / sizeof(unit));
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
                     std::size_t most_bytes) const {
    const std::size_t needed = arena_type::front_units(settling.h + 1) + units +
                               2 * arena_type::node_units(settling.h + 1);
    const std::size_t most = most_units(most_bytes);
    if (needed > most) fail<std::length_error>("the lists would outgrow the largest arena");
    const std::size_t wanted =
        (std::max)(needed + needed / 4, needed - units + n * arena_type::node_units(6));
    const std::size_t spare = wanted - needed;
    const std::size_t present = nodes_.capacity();
    const bool will_do = needed + spare * 5 / 8 <= present && present <= wanted + spare;
    return {settling, n, will_do ? 0 : (std::min)(most, wanted)};
  }

  void set_height(int h) noexcept {
    h_ = h;
    suits_ = size_range::for_height(eps_, h);
  }

  // Replaces all nodes with the parked ones, in the new memory if there is any.
  offset unpark(const update& prepared, std::span<parked_node> parking, const parked_node* tracked,
                stock& spares) noexcept {
    set_height(prepared.settling.h);
    if (const std::size_t units = prepared.new_units; units > 0) {
      auto* const fresh = static_cast<unit*>(spares.take(units * sizeof(unit)));
      release(spares);
      nodes_ = arena_type(fresh, units, h_ + 1);
    } else {
      nodes_ = arena_type(nodes_.memory(), nodes_.capacity(), h_ + 1);
    }
    const offset tracked_now = packed::lay_out(nodes_, {parking.data(), parking.size()}, tracked);
    if (!parking.empty()) spares.put(parking.data(), parking.size_bytes());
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
