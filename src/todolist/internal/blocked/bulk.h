// Makes and destroys many elements at once, a leaf at a time. Both engines with leaves use this.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/block_source.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/new_band.h"
#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

// Frees `root` and all the blocks under it.
template <class Source>
TODOLIST_NEVER_INLINE void free_tree(block* root, const layout& form, Source source) noexcept {
  while (root != nullptr) {
    block* next = std::exchange(root, root->band > 0 ? branch::of(root).children()[0] : nullptr);
    while (next != nullptr) {
      block* const unused = std::exchange(next, next->next);
      if (unused->band == 1) blocked::free_tree(branch::of(unused).spare_leaf, form, source);
      source.deallocate(unused, form.bytes(unused->band, unused->capacity));
    }
  }
}

template <class Shape, class Slot, class Allocator>
class bulk {
 public:
  using source = block_source<Allocator, Shape::alignment, block_sizes<Shape>>;

  static std::size_t max_size(const Allocator& allocator) noexcept {
    const std::size_t by_elements =
        internal::most_allocatable<typename Allocator::value_type>(allocator);
    constexpr std::size_t by_memory = leaves::most_within(Shape::form, SIZE_MAX);
    std::size_t by_blocks = by_memory;
    if constexpr (requires { allocator.max_size(); }) {
      const std::size_t bytes = source(allocator).most_bytes();
      if (bytes < block_sizes<Shape>::bytes.back()) {
        by_blocks = leaves::most_within(Shape::form, bytes);
      }
    }
    return by_blocks < by_elements ? by_blocks : by_elements;
  }

  // Precondition: the tree is empty. It stays so if anything throws.
  template <class MakeSlot>
  static void fill(tree& filled, std::size_t count, Allocator& allocator, MakeSlot make_slot) {
    // A copy of its own can stay in registers.
    fill_band(filled, count, {}, allocator, [make_slot](position at) mutable {
      Slot made = make_slot();
      entries<Shape>::write(at, made.address());
    });
  }

  // A copy has no use for its original's half-empty leaves, but all else in its entries is the
  // same. Making a plain element with the default allocator is copying its bytes.
  template <class MakeSlot>
  static void fill_like(tree& filled, const tree& model, const watch& on_model,
                        Allocator& allocator, [[maybe_unused]] MakeSlot make_slot) {
    const original entries_of_model{model.begin(), &on_model};
    if constexpr (Shape::is_boxed || !default_allocator<Allocator>) {
      fill_band(filled, model.size, entries_of_model, allocator, [make_slot](position at) {
        Slot made = make_slot(slot_at(at).element());
        leaves::write_slot(Shape::form, at, made.address());
      });
    } else if (!model.has_branches()) {
      copy_lone_leaf(filled, model, on_model, allocator);
    } else {
      new_band<source> band(filled, Shape::form, allocator);
      band.make(model.size, entries_of_model);
      band.adopt();
    }
  }

  static needs needs_to_become(tree& old, const tree& model, stock& spares) noexcept {
    return reused_band(old, {Shape::form, spares}, model.size).shortfall();
  }

  // Makes a copy of plain elements in the tree's own blocks. Precondition: the stock has what that
  // needs, and `boxes` has one for each element.
  template <class Boxes>
  static void become(tree& changed, const tree& model, Boxes& boxes, stock& spares) noexcept {
    reused_band band(changed, {Shape::form, spares}, model.size);
    band.make(model.begin());
    if constexpr (Shape::is_boxed) {
      for (position at{band.first(), 0}; !at.at_end(); at.advance()) {
        leaves::write_slot(Shape::form, at, boxes.take_for(slot_at(at).element()));
      }
    }
    band.adopt();
  }

  template <class Boxes>
  static void give_up_boxes(const tree& old, Boxes& boxes) noexcept {
    if constexpr (Shape::is_boxed) {
      for (position at = old.begin(); !at.at_end(); at.advance()) boxes.put(slot_at(at).address());
    }
  }

  // Takes out the entries from `at` to the end of its leaf, but no more than `most`, and shows each
  // slot to `keep`. Returns how many there were, and leaves `at` after them.
  template <class Keep>
  static std::size_t take_run(tree& changed, position& at, std::size_t most, stock& spares,
                              Keep keep) noexcept {
    const std::ptrdiff_t rest = at.leaf->count - at.index;
    const std::ptrdiff_t run = std::cmp_less(most, rest) ? static_cast<std::ptrdiff_t>(most) : rest;
    for (std::ptrdiff_t i = 0; i < run; ++i) keep(slot_at({at.leaf, at.index + i}));
    at = entries<Shape>::erase(changed, at, run, spares);
    return static_cast<std::size_t>(run);
  }

  // Destroys the doomed elements, and closes up each leaf once. note_loss(n) gives a watch. If that
  // sees operator delete change the tree, this gives up and returns false. Precondition: the
  // predicate cannot look at the tree, and the elements are plain.
  template <class Predicate, class Note>
  static bool sift(tree& changed, Predicate& is_doomed, Allocator& allocator,
                   Note note_loss) noexcept {
    supply<source> spares(allocator);
    std::array<Slot, Shape::is_boxed ? Shape::width : 0> boxes;
    for (position at = changed.begin(); !at.at_end();) {
      block& leaf = *at.leaf;
      const std::ptrdiff_t count = leaf.count;
      auto end = boxes.begin();
      for (std::ptrdiff_t i = at.index; i < count; ++i) {
        const bool doomed = is_doomed(slot_at({&leaf, i}).element());
        if (Shape::is_boxed && doomed) *end++ = slot_at({&leaf, i});
        Shape::form.leaves.copy(leaf, i, 1, leaf, at.index);
        at.index += doomed ? 0 : 1;
      }
      if (at.index < count) {
        const std::ptrdiff_t lost = count - at.index;
        at = entries<Shape>::erase(changed, at, lost, spares);
        const watch since = note_loss(static_cast<std::size_t>(lost));
        for (auto gone = boxes.begin(); gone != end; ++gone) gone->destroy(allocator);
        spares.release();
        if (since.saw_change()) return false;
      }
      if (changed.size > 0) at.leave_finished_leaf(Shape::form.bytes(0, Shape::width));
    }
    return true;
  }

  // The tree is empty before the first element is destroyed. Precondition: it has a root.
  static void drain(tree& emptied, Allocator& allocator) noexcept {
    block* leaf = emptied.begin().leaf;
    block* const root = emptied.detach();
    for (; leaf != nullptr; leaf = leaf->next) {
      for (int i = 0; i < leaf->count; ++i) slot_at({leaf, i}).destroy(allocator);
    }
    if (Shape::is_boxed || root->band > 0) {
      return blocked::free_tree(root, Shape::form, source(allocator));
    }
    source(allocator).deallocate(root, Shape::form.bytes(0, root->capacity));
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

  // Most containers that are copied are this small.
  static void copy_lone_leaf(tree& filled, const tree& model, const watch& on_model,
                             const Allocator& allocator) {
    constexpr const layout& form = Shape::form;
    const int capacity = leaves::capacity_for(form, model.size);
    block& leaf = form.start_leaf(source(allocator).allocate(form.bytes(0, capacity)), capacity);
    internal::stop_unless(!on_model.saw_change(), changed_while_filled);
    form.leaves.resize(leaf, model.root->count);
    form.leaves.copy(*model.root, 0, leaf.count, leaf, 0);
    filled.root = filled.last = &leaf;
    filled.size = model.size;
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
  TODOLIST_NEVER_INLINE static void fill_band(tree& filled, std::size_t count, original model,
                                              Allocator& allocator, FillEntry fill_entry) {
    new_band<source> band(filled, Shape::form, allocator);
    band.make(count, model);
    made_so_far made{allocator, {band.first(), 0}};
    for (position& at = made.next; at.leaf != nullptr; at = {at.leaf->next, 0}) {
      for (const int count_here = at.leaf->count; at.index != count_here; ++at.index)
        fill_entry(at);
    }
    band.adopt();
  }
};

}  // namespace todolist::internal::blocked
