// The memory of a working-todolist: one block, with all that its keys can come to need.
//
//   | anchor | nodes | a row | Q's log | a record for each list |
//
// So an access never allocates, and a node moves only when a change of size calls for a new block.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <new>
#include <stdexcept>

#include "todolist/epsilon.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/supply.h"
#include "todolist/internal/thresholds.h"
#include "todolist/internal/working/node.h"
#include "todolist/internal/working/recency.h"
#include "todolist/internal/working/row.h"

namespace todolist::internal::working {

struct list_record {
  std::uint32_t tops;  // how many keys have this list as their top
  std::uint32_t cap;
  std::uint32_t room;
};

// What a block has room for.
struct extent {
  std::uint32_t keys = 0;
  int lists = 0;
};

template <class Node>
class store {
 public:
  static constexpr std::size_t bytes(extent size) noexcept {
    return (std::size_t{size.keys} + 1) * (sizeof(Node) + sizeof(row_entry)) +
           recency::entries_for(size.keys) * sizeof(node_id) +
           static_cast<std::size_t>(size.lists) * sizeof(list_record);
  }

  // Two thirds of the largest block are for keys, which leaves enough for the rest of it.
  static std::size_t max_size(std::size_t most_bytes) noexcept {
    constexpr std::size_t most_keys =
        (std::numeric_limits<node_id>::max)() / node_array<Node>::stride - 1;
    return (std::min)(most_keys, most_bytes / (bytes_of_a_key() * 3 / 2));
  }

  // A block for n > 0 keys and three eighths more, now at height h. It has room for fewer if the
  // source would otherwise round it up.
  template <class Source>
  static extent extent_for(std::size_t n, epsilon eps, int h, const Source& source) {
    const std::size_t most = (std::min)(n + n * 3 / 8, max_size(source.most_bytes()));
    extent size{static_cast<std::uint32_t>(most + 1),
                (std::max)(h, internal::least_height(eps, most) + 1) + 1};
    const std::size_t excess = bytes(size) - source.size_within(bytes(size));
    const std::size_t fewer = excess == 0 ? 0 : excess / bytes_of_a_key() + 2;
    if (n + n / 8 + fewer <= most) size.keys -= static_cast<std::uint32_t>(fewer);
    if (bytes(size) > source.most_bytes()) {
      fail<std::length_error>("the lists would outgrow the largest block");
    }
    return size;
  }

  store() noexcept = default;

  // Sets up `memory` with no keys.
  store(Node* memory, extent size, epsilon eps) noexcept
      : nodes_(memory),
        first_(&memory->next),
        row_(reinterpret_cast<row_entry*>(memory + size.keys + 1)),
        size_(size) {
    auto* const log = reinterpret_cast<node_id*>(row_ + size.keys + 1);
    const std::size_t entries = recency::entries_for(size.keys);
    queue_ = recency(log, entries);
    lists_ = reinterpret_cast<list_record*>(log + entries);
    threshold list(eps);
    for (int i = 0; i < size.lists; ++i, list.descend()) {
      lists_[i] = {0, saturated(list.cap()), saturated(list.room())};
    }
    ::new (static_cast<void*>(memory))
        Node{{link::none(), link::none()}, {}, 0, anchor, anchor, anchor, {}};
    internal::poison(memory + 1, size.keys * sizeof(Node));
    internal::poison(row_, (std::size_t{size.keys} + 1) * sizeof(row_entry));
    internal::poison(log, entries * sizeof(node_id));
  }

  static store from(stock& spares, extent size, epsilon eps) noexcept {
    return {static_cast<Node*>(spares.take(bytes(size))), size, eps};
  }

  void release(stock& spares) noexcept {
    if (nodes_.data() == nullptr) return;
    spares.put(nodes_.data(), bytes(size_));
    *this = {};
  }

  node_array<Node> nodes() const noexcept { return nodes_; }
  node_id first() const noexcept { return *first_; }
  row_entry* row_memory() const noexcept { return row_; }
  list_record* lists() const noexcept { return lists_; }
  recency& queue() noexcept { return queue_; }
  const recency& queue() const noexcept { return queue_; }
  extent size() const noexcept { return size_; }

  // Whether n keys may stay here. One node is kept free, so that an insert can be made in the block
  // that it searched, and moves to the next afterwards.
  bool suits(std::size_t n) const noexcept { return fewest_keys() <= n && n < size_.keys; }
  std::size_t fewest_keys() const noexcept { return std::size_t{size_.keys} * 3 / 7; }

  // Puts a node where an erased one was, or else after all the others.
  node_id add(const Node& node) noexcept {
    const node_id id = erased_ != anchor ? erased_ : used_ += node_array<Node>::stride;
    internal::unpoison(std::addressof(nodes_[id]), sizeof(Node));
    if (id == erased_) erased_ = nodes_[id].next;
    ::new (static_cast<void*>(std::addressof(nodes_[id]))) Node(node);
    return id;
  }

  void remove(node_id id) noexcept {
    nodes_[id].next = erased_;
    erased_ = id;
    internal::poison(std::addressof(nodes_[id]), sizeof(Node));
  }

 private:
  template <class>
  friend struct internal::inspector;

  static constexpr std::size_t bytes_of_a_key() noexcept {
    return sizeof(Node) + sizeof(row_entry) + sizeof(node_id) * 3 / 2;
  }

  static std::uint32_t saturated(std::size_t count) noexcept {
    return static_cast<std::uint32_t>(
        std::min<std::size_t>(count, (std::numeric_limits<std::uint32_t>::max)()));
  }

  node_array<Node> nodes_;
  const node_id* first_ = nullptr;  // in the anchor, so that begin() needs no complete element
  row_entry* row_ = nullptr;
  list_record* lists_ = nullptr;
  recency queue_;
  extent size_;
  node_id used_ = anchor;    // the last node that has ever had a key
  node_id erased_ = anchor;  // a chain through `next`
};

}  // namespace todolist::internal::working
