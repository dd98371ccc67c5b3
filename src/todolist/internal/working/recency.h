// Q, a working-todolist's keys by latest access, as a log with the newest last.
//
// An access blanks the key's old entry and appends a new one. Once the blanks are squeezed out of
// the log's end, a key's position in Q is a subtraction. A linked Q would have to be walked, one
// cache miss after another, to label the keys before each rebuild.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/working/node.h"

namespace todolist::internal::working {

class recency {
 public:
  // A third of a full log is blank, which pays for squeezing all of it.
  static constexpr std::size_t entries_for(std::size_t keys) noexcept { return keys + keys / 2; }

  recency() noexcept = default;
  recency(node_id* memory, std::size_t capacity) noexcept
      : log_(memory), capacity_(static_cast<std::uint32_t>(capacity)) {}

  std::size_t size() const noexcept { return keys_; }

  // Oldest first. A blank is the anchor.
  std::span<const node_id> entries() const noexcept { return {log_, end_}; }

  template <class Node>
  void push(node_array<Node> nodes, node_id accessed) noexcept {
    if (end_ == capacity_) squeeze_from(nodes, 0);
    internal::unpoison(log_ + end_, sizeof(node_id));
    log_[end_] = accessed;
    nodes[accessed].stamp = end_++;
    ++keys_;
  }

  void remove(std::uint32_t stamp) noexcept {
    log_[stamp] = anchor;
    --keys_;
  }

  // Leaves no blank among the first `positions` keys of Q.
  template <class Node>
  void squeeze(node_array<Node> nodes, std::uint32_t positions) noexcept {
    std::uint32_t from = end_;
    for (std::uint32_t wanted = (std::min)(positions, keys_); wanted > 0;) {
      wanted -= log_[--from] != anchor ? 1U : 0U;
    }
    squeeze_from(nodes, from);
  }

  // The least stamp among the first `positions` keys of Q. Precondition: they have been squeezed.
  std::uint32_t oldest_stamp(std::uint32_t positions) const noexcept {
    return end_ - (std::min)(positions, end_);
  }

 private:
  template <class>
  friend struct internal::inspector;

  // A blank stamps the anchor, which does no harm and saves a branch.
  template <class Node>
  void squeeze_from(node_array<Node> nodes, std::uint32_t from) noexcept {
    node_id* const log = log_;
    std::uint32_t to = from;
    for (const node_id entry : entries().subspan(from)) {
      log[to] = entry;
      nodes[entry].stamp = to;
      to += entry != anchor ? 1U : 0U;
    }
    internal::tally_work(end_ - from);
    internal::poison(log + to, (end_ - to) * sizeof(node_id));
    end_ = to;
  }

  node_id* log_ = nullptr;
  std::uint32_t capacity_ = 0;
  std::uint32_t end_ = 0;
  std::uint32_t keys_ = 0;
};

}  // namespace todolist::internal::working
