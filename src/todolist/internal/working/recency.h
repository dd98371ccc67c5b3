// Q, a working-todolist's keys by latest access, and the rebuild rule that reads it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "todolist/epsilon.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::packed {

// What a working-todolist keeps beside each element. A lookup may move nodes, and even the whole
// arena, so iterators follow the boxes, which never move.
struct hook {
  struct neighbours {
    hook* previous;
    hook* next;
  };

  neighbours by_key;
  neighbours by_recency;  // Q: next is the less recent
  offset node;
  int label;  // during a rebuild, how many lists the key climbs for being recent; otherwise 0
};

// A circular list of hooks that runs through an anchor.
template <hook::neighbours hook::* Links>
struct ring {
  static void insert_before(hook& next, hook& added) noexcept {
    added.*Links = {(next.*Links).previous, &next};
    (((added.*Links).previous)->*Links).next = &added;
    (next.*Links).previous = &added;
  }

  static void remove(const hook& removed) noexcept {
    const auto [previous, next] = removed.*Links;
    (previous->*Links).next = next;
    (next->*Links).previous = previous;
  }

  // Makes `to` the anchor of the ring that ran through `from`.
  static void move_anchor(const hook& from, hook& to) noexcept {
    to.*Links = {&to, &to};
    hook& first = *(from.*Links).next;
    if (&first == &from) return;
    remove(from);
    insert_before(first, to);
  }
};

using key_ring = ring<&hook::by_key>;
using recency_ring = ring<&hook::by_recency>;

// rebuild(i) for a working-todolist. The front of Q is labelled for as long as this object lives.
class recent_or_second {
 public:
  // Precondition: Q has cap(start - 1) keys or more, as it does whichever rule calls for a rebuild.
  recent_or_second(const hook& anchor, epsilon eps, int start) noexcept
      : anchor_(anchor), start_(start), unlabelled_(anchor.by_recency.next) {
    std::size_t position = 0;
    threshold list(eps);
    for (int i = 0; i < start; ++i, list.descend()) {
      for (const std::size_t cap = list.cap(); position < cap; ++position) {
        unlabelled_->label = start - i;
        unlabelled_ = unlabelled_->by_recency.next;
      }
    }
    tally_work(position);
  }

  recent_or_second(const recent_or_second&) = delete;
  recent_or_second& operator=(const recent_or_second&) = delete;

  ~recent_or_second() {
    for (hook* at = anchor_.by_recency.next; at != unlabelled_; at = at->by_recency.next) {
      at->label = 0;
    }
  }

  // A key climbs while it is recent or the key before it was passed over, and is itself passed over
  // in the list where it stops. That is adding one, at the label's bit, to a binary counter.
  int operator()(const auto& slot) noexcept {
    const int label = slot.hook().label;
    int word = 0;
    for (; word < label / 64; ++word) passed_over_[word] = 0;
    passed_over_[word] |= (std::uint64_t{1} << (label % 64)) - 1;
    while (++passed_over_[word] == 0) ++word;
    return std::min(start_, 64 * word + std::countr_zero(passed_over_[word]));
  }

 private:
  const hook& anchor_;
  int start_;
  hook* unlabelled_;
  // A bit for each list from L_i up: whether its latest key went no higher.
  std::uint64_t passed_over_[most_lists / 64] = {};
};

}  // namespace todolist::internal::packed
