// The stock of an update, as the code that splits and merges blocks sees it.
#pragma once

#include <cstddef>
#include <cstring>
#include <new>
#include <utility>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

struct pool {
  const layout& form;
  stock& spares;

  // Each gives an empty block. Precondition: the stock has one of that size.
  TODOLIST_ALWAYS_INLINE block& take_leaf(int capacity) const noexcept {
    return form.start_leaf(spares.take(form.bytes(0, capacity)), capacity);
  }
  TODOLIST_NEVER_INLINE branch& take_branch(int band, int capacity) const noexcept {
    branch& taken = *::new (spares.take(form.bytes(band, capacity))) branch;
    form.start(taken, band, capacity);
    taken.weights_start = form.in_band(band).weights.offset(capacity);
    clear_keys(taken, 0, capacity);
    return taken;
  }

  // A search for an integer reads a branch's keys beyond its count.
  void clear_keys(block& vacated, std::ptrdiff_t from, std::ptrdiff_t to) const noexcept {
    const column& keys = form.branches.keys;
    for (; from < to; ++from) std::memcpy(keys.entry(vacated, from), form.no_key, keys.size);
  }

  TODOLIST_ALWAYS_INLINE void release(block& unused) const noexcept {
    spares.put(&unused, form.bytes(unused.band, unused.capacity));
  }

  void release_spare_of(block& any) const noexcept {
    if (any.band != 1 || branch::of(&any).spare_leaf == nullptr) return;
    release(*std::exchange(branch::of(&any).spare_leaf, nullptr));
  }

  TODOLIST_NEVER_INLINE void release_branch(block& unused) const noexcept {
    release_spare_of(unused);
    release(unused);
  }

  // Releases `first` and the blocks after it. Those of one size stay together in the stock.
  TODOLIST_NEVER_INLINE void release_band(block* first) const noexcept {
    for (block* one = first; one != nullptr; one = one->next) release_spare_of(*one);
    while (first != nullptr) {
      block& unused = *first;
      first = first->next;
      release(unused);
    }
  }

  // Releases a block and those under it, from the top down to that band. It reads none below.
  TODOLIST_NEVER_INLINE void release_tree(block* top, int lowest = 0) const noexcept {
    while (top->band > lowest) release_band(std::exchange(top, branch::of(top).children()[0]));
    release_band(top);
  }
};

}  // namespace todolist::internal::blocked
