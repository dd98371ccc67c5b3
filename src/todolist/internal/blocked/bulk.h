// Makes and destroys many elements at once, a leaf at a time. Both engines with leaves use this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

template <class Shape, class Slot, class Allocator>
class bulk {
 public:
  using source = rebound<typename Shape::unit, Allocator>;
  using pool_type = pool_of<source>;

  static std::size_t max_size(const Allocator& allocator) noexcept {
    const std::size_t by_elements = std::allocator_traits<Allocator>::max_size(allocator);
    constexpr std::size_t by_memory = leaves::most_within(Shape::form, SIZE_MAX);
    std::size_t by_blocks = by_memory;
    if constexpr (requires(const source& units) { units.max_size(); }) {
      constexpr std::size_t enough =
          Shape::form.bytes(0, Shape::width) + Shape::form.bytes(1, Shape::width);
      const std::size_t units = source(allocator).max_size();
      if (units < enough) by_blocks = leaves::most_within(Shape::form, units);
    }
    return by_blocks < by_elements ? by_blocks : by_elements;
  }

  // Precondition: the tree is empty. It stays so if anything throws.
  template <class MakeSlot>
  static void fill(tree& filled, std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    fill_band(filled, count, {}, allocator, [&](position at) {
      Slot made = make_slot();
      entries<Shape>::write(at, made.address());
    });
  }

  // A copy has no use for its original's half-empty leaves, but all else in its entries is the
  // same.
  template <class MakeSlot>
  static void fill_like(tree& filled, const tree& model, Allocator& allocator,
                        [[maybe_unused]] MakeSlot make_slot) {
    if constexpr (Shape::is_boxed ||
                  !std::is_same_v<Allocator, std::allocator<typename Allocator::value_type>>) {
      fill_band(filled, model.size, model.begin(), allocator, [&](position at) {
        Slot made = make_slot(slot_at(at).element());
        entries<Shape>::write_slot(at, made.address());
      });
    } else {
      // Making a plain element with the standard allocator is copying its bytes.
      pool_type blocks(Shape::form, allocator);
      const leaves::new_band band = leaves::make_band(filled, blocks, model.size, model.begin());
      leaves::adopt_band(filled, blocks, band, model.size);
    }
  }

  static position erase_run(tree& changed, position at, position last,
                            Allocator& allocator) noexcept {
    for (std::ptrdiff_t count = at.distance_to(last); count > 0;) {
      const std::ptrdiff_t rest = at.leaf->count - at.index;
      const std::ptrdiff_t run = count < rest ? count : rest;
      for (std::ptrdiff_t i = 0; i < run; ++i) slot_at({at.leaf, at.index + i}).destroy(allocator);
      at = entries<Shape>::erase(changed, source(allocator), at, run);
      count -= run;
    }
    return at;
  }

  // The tree is empty before the first element is destroyed. Precondition: it has a root.
  static void drain(tree& emptied, Allocator& allocator) noexcept {
    block* leaf = emptied.begin().leaf;
    block* const root = emptied.detach();
    for (; leaf != nullptr; leaf = leaf->next) {
      for (int i = 0; i < leaf->count; ++i) slot_at({leaf, i}).destroy(allocator);
    }
    if (root->band > 0) return pool_type::release_tree(root, Shape::form, source(allocator));
    blocked::release(source(allocator), Shape::form, *root);
  }

 private:
  static decltype(auto) slot_at(position at) noexcept {
    constexpr std::size_t start = Shape::form.leaves.payloads.start;
    if constexpr (Shape::is_boxed) {
      return Slot::at(at.leaf->array_at<void*>(start)[at.index]);
    } else {
      return at.leaf->array_at<Slot>(start)[at.index];
    }
  }

  // The elements that have been made so far, which are destroyed unless all of them can be.
  struct made_so_far {
    Allocator& allocator;
    position first;
    position next = first;

    ~made_so_far() {
      if (next.leaf == nullptr) return;
      for (; first != next; first.advance()) slot_at(first).destroy(allocator);
    }
  };

  template <class FillEntry>
  TODOLIST_NEVER_INLINE static void fill_band(tree& filled, std::size_t count, position model,
                                              Allocator& allocator, FillEntry fill_entry) {
    pool_type blocks(Shape::form, allocator);
    const leaves::new_band band = leaves::make_band(filled, blocks, count, model);
    made_so_far made{allocator, {blocks.spare_leaves, 0}};
    for (position& at = made.next; at.leaf != nullptr; at = {at.leaf->next, 0}) {
      for (const int count_here = at.leaf->count; at.index != count_here; ++at.index)
        fill_entry(at);
    }
    leaves::adopt_band(filled, blocks, band, count);
  }
};

}  // namespace todolist::internal::blocked
