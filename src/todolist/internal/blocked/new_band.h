// The leaves of a container that is filled all at once, while they are in no tree yet.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

// The entries that a copy starts from, and the watch on their container.
struct original {
  position at;
  const watch* source = nullptr;
};

// What both ways of making them share. It takes its branches from a stock.
class leaf_row {
 public:
  leaf_row(tree& whole, pool blocks) noexcept : tree_(whole), blocks_(blocks) {}

  block* first() const noexcept { return first_; }

  // Makes a tree of them, once their entries have been filled in. Precondition: it is empty.
  TODOLIST_NEVER_INLINE void adopt() noexcept {
    tree_.root = std::exchange(first_, nullptr);
    leaves::set_last(tree_, blocks_.form, *last_);
    tree_.size = size_;
    if (length_ > 1) bands(tree_, blocks_).build_above(length_, twig_capacity_);
  }

 protected:
  // Settles on the fewest leaves that hold `count` entries.
  void plan(std::size_t count) noexcept {
    const layout& form = blocks_.form;
    const auto most = static_cast<std::size_t>(form.leaves.most);
    size_ = count;
    length_ = count <= most ? 1 : (count - 1) / most + 1;
    leaf_capacity_ = length_ > 1 ? form.width() : leaves::capacity_for(form, count);
    twig_capacity_ = form.root_capacity(length_);
  }

  needs branches() const noexcept {
    return length_ > 1 ? bands(tree_, blocks_).branches_above(length_, twig_capacity_) : needs{};
  }

  // Starts each leaf in what get_memory() gives. With a model, it copies that one's entries.
  template <class GetMemory>
  void lay_out(position model, GetMemory get_memory) {
    const layout& form = blocks_.form;
    std::size_t count = size_;
    for (std::size_t remaining = length_; remaining > 0; --remaining) {
      block& added = form.start_leaf(get_memory(), leaf_capacity_);
      if (first_ == nullptr) first_ = &added;
      blocked::append_to_band(last_, added);
      form.leaves.resize(added, blocked::even_share(count, remaining));
      count -= static_cast<std::size_t>(added.count);
      if (model.leaf != nullptr) copy_entries(model, added);
    }
  }

  tree& tree_;
  const pool blocks_;
  block* first_ = nullptr;
  std::size_t length_ = 0;
  int leaf_capacity_ = 0;
  int twig_capacity_ = 0;

 private:
  TODOLIST_NEVER_INLINE void copy_entries(position& from, block& to) const noexcept {
    const layout& form = blocks_.form;
    for (std::ptrdiff_t done = 0; done < to.count;) {
      const std::ptrdiff_t rest = from.leaf->count - from.index;
      const std::ptrdiff_t run = rest < to.count - done ? rest : to.count - done;
      form.leaves.of_two_columns().copy(*from.leaf, from.index, run, to, done);
      done += run;
      from.index += run;
      from.leave_finished_leaf(5 * cache_line);
    }
  }

  block* last_ = nullptr;
  std::size_t size_ = 0;
};

// Leaves in new memory, which goes back to the allocator unless they are adopted.
template <class Source>
class new_band : supply<Source>, public leaf_row {
 public:
  template <class Allocator>
  new_band(tree& whole, const layout& form, const Allocator& allocator) noexcept
      : supply<Source>(allocator), leaf_row(whole, {form, *this}) {}
  ~new_band() {
    if (first_ != nullptr) blocks_.release_band(first_);
  }

  // Makes the leaves for `count` entries, and reserves the branches above them.
  TODOLIST_NEVER_INLINE void make(std::size_t count, original model) {
    const auto require_unchanged = [&] {
      if (model.source == nullptr) return;
      internal::stop_unless(!model.source->saw_change(), changed_while_filled);
    };
    plan(count);
    lay_out(model.at, [&] {
      void* const memory = this->source().allocate(blocks_.form.bytes(0, leaf_capacity_));
      require_unchanged();
      return memory;
    });
    this->reserve(branches());
    require_unchanged();
  }
};

// A copy of another tree's leaves, in the blocks that this tree has, as far as those will do.
class reused_band : public leaf_row {
 public:
  TODOLIST_NEVER_INLINE reused_band(tree& whole, pool blocks, std::size_t count) noexcept
      : leaf_row(whole, blocks) {
    plan(count);
    if (whole.last == nullptr) return;
    if (whole.last->capacity > leaf_capacity_) leaf_capacity_ = whole.last->capacity;
    const block* const twig = whole.last->parent;
    if (twig != nullptr && twig->capacity > twig_capacity_) twig_capacity_ = twig->capacity;
  }

  // The blocks that the tree lacks.
  TODOLIST_NEVER_INLINE needs shortfall() const noexcept {
    const needs above = branches();
    needs all{need{blocks_.form.bytes(0, leaf_capacity_), length_}, above[0], above[1]};
    for (block* last = tree_.last; last != nullptr; last = last->parent) {
      need& lacking = all[last->band < 2 ? last->band : 2];
      if (blocks_.form.bytes(last->band, last->capacity) != lacking.bytes) continue;
      for (const block* own = last; own != nullptr && lacking.count > 0; own = own->previous) {
        --lacking.count;
      }
    }
    return all;
  }

  // Empties the tree, and copies the entries. Precondition: the stock has the shortfall.
  TODOLIST_NEVER_INLINE void make(position model) noexcept {
    block* const top = tree_.detach();
    const bool has_branches = top != nullptr && top->band > 0;
    block* own = top;
    while (own != nullptr && own->band > 0) own = branch::of(own).children()[0];
    const std::size_t bytes = blocks_.form.bytes(0, leaf_capacity_);
    lay_out(model, [&] {
      const bool will_do = own != nullptr && blocks_.form.bytes(0, own->capacity) == bytes;
      return will_do ? std::exchange(own, own->next) : blocks_.spares.take(bytes);
    });
    blocks_.release_band(own);
    if (has_branches) blocks_.release_tree(top, 1);
  }
};

}  // namespace todolist::internal::blocked
