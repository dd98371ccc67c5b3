// The bands above the leaves, and the rule that holds their height to a todolist's.
//
// The lists in use may number H(n) + 2 at most. Counting them from an L_0 that high, a rebuild
// starts from the highest band boundary i with |L_i| <= cap(i) and packs the branches above it
// afresh. Leaves are at least half full, which makes their boundary always qualify, so a rebuild
// never moves an element. It needs fewer branches in each band than it frees, so it cannot fail.
// docs/layouts.md has both arguments, and the amortized cost.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/allocation.h"
#include "todolist/internal/binary64.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/spare_blocks.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::blocked {

// How many of `total` things go into the next of `parts` parts, so that they differ by one at most.
inline int even_share(std::size_t total, std::size_t parts) noexcept {
  return static_cast<int>(total / parts);
}

// Puts `added` after `last` at the end of a band, or starts a band if there is no `last`.
inline void append_to_band(block_header*& last, block_header& added) noexcept {
  added.previous = std::exchange(last, &added);
  if (added.previous != nullptr) added.previous->next = &added;
}

template <class Leaf, class Branch, class Allocator>
class bands {
 public:
  using spare_branches = spare_blocks<Branch, Allocator>;

  explicit bands(epsilon eps) noexcept : eps_(eps) {}

  epsilon get_epsilon() const noexcept { return eps_; }
  block_header* root() const noexcept { return root_; }

  block_header* first_leaf() const noexcept { return has_branches() ? top().first_leaf : root_; }

  const block_header* hinted_leaf() const noexcept {
    return has_branches() ? top().hinted_leaf : nullptr;
  }
  void set_hinted_leaf(block_header* leaf) noexcept {
    if (has_branches()) top().hinted_leaf = leaf;
  }

  // Precondition: there is no branch.
  void set_lone_leaf(Leaf& leaf) noexcept { root_ = &leaf; }

  block_header* first_of_band(int band) const noexcept {
    block_header* first = root_;
    while (first->band > band) first = Branch::of(first).payloads()[0];
    return first;
  }

  // How many lists have a key.
  int lists_in_use() const noexcept {
    if (root_ == nullptr) return 0;
    const auto gap = static_cast<unsigned>(root_->band == 0 ? root_->count : root_->count - 1);
    return root_->band * Branch::lists + static_cast<int>(std::bit_width(gap));
  }

  // Tells the bands above that a block has a new closing key. Precondition: it has one.
  template <class Block>
  static void publish_closing_key(Block& block) noexcept {
    const int index = update_entry(block);
    // The next block's head is relative to that key.
    if constexpr (Block::has_heads) update_entry(Block::of(block.next));
    Branch& parent = Branch::of(block.parent);
    if (index == parent.gap()) publish_closing_key(parent);
  }

  // How many branches it takes to split a block: one for each full ancestor, and maybe a new root.
  static std::size_t branches_to_split(const block_header& block) noexcept {
    std::size_t needed = 0;
    const block_header* ancestor = block.parent;
    for (; ancestor != nullptr && ancestor->count == Branch::most; ancestor = ancestor->parent) {
      ++needed;
    }
    return ancestor == nullptr ? needed + 1 : needed;
  }

  // Moves the first half of `right` into the empty block `left`, whose closing key rises a band.
  // Since new blocks go on the left, the closing keys above stay as they are. Like rebalance(),
  // this recurses once for each band at most.
  template <class Block>
  void split(Block& left, Block& right, spare_branches& spare) noexcept {
    if (right.parent == nullptr) {
      Branch& root = spare.take();
      insert_child(root, 0, right);
      root_ = &root;
    } else if (right.parent->count == Branch::most) {
      split(spare.take(), Branch::of(right.parent), spare);
    }
    left.previous = std::exchange(right.previous, &left);
    left.next = &right;
    if (left.previous != nullptr) left.previous->next = &left;
    Block::share(left, right, Block::fewest);
    left.band = right.band;
    const int index = update_entry(right);
    insert_child(Branch::of(right.parent), index, left);
    tally_work();
  }

  // Mends a block that has one entry too few, or one too many, with the help of its neighbour:
  // the two share their entries, or the right one takes all. Returns how many the left one keeps.
  template <class Block>
  int rebalance(Block& left, Block& right, const Allocator& allocator) noexcept {
    const int total = left.count + right.count;
    const int kept = total <= Block::most ? 0 : left_share(left, right);
    Block::share(left, right, kept);
    if (kept > 0) {
      publish_closing_key(left);
    } else {
      if constexpr (Block::has_heads) update_entry(right);
      remove(left, allocator);
      left.release(allocator);
    }
    tally_work();
    return kept;
  }

  // Whether n keys are enough for the lists that were in use when settle() last looked.
  // Precondition: there is a branch.
  bool fits(std::size_t n) const noexcept { return n >= top().fewest_keys; }

  // Rebuilds the top if there are too many lists for n keys. A lone leaf never has too many. This
  // must follow any update that adds or removes a block.
  void settle(std::size_t n, const Allocator& allocator) noexcept {
    take_notes();
    if (!has_branches() || fits(n)) return;
    const int h = internal::least_height(eps_, n) + 1;
    spare_branches freed(allocator);
    for (int band = root_->band;; --band) {
      // The lowest list of this band holds the closing keys of the band below.
      block_header* const below = Branch::of(root_).payloads()[0];
      freed.add(std::exchange(root_, below));
      const std::size_t blocks = length_of_band(below);
      const int i = h - band * Branch::lists;
      if (i >= 0 && blocks - 1 <= threshold(eps_, i).cap()) {
        tally_rebuild(rebuild_cause::top_too_long, i);
        build_above(blocks, freed);
        return;
      }
    }
  }

  // How many branches build_above() takes.
  std::size_t branches_above(std::size_t blocks) const noexcept {
    std::size_t total = 0;
    for (; blocks > 1; total += blocks) blocks = parents_for(blocks);
    return total;
  }

  // Builds bands on the one that starts at root() and has so many blocks, up to a single root.
  void build_above(std::size_t blocks, spare_branches& spare) noexcept {
    while (blocks > 1) {
      block_header* child = root_;
      block_header* last = nullptr;
      std::size_t children = std::exchange(blocks, parents_for(blocks));
      for (std::size_t parents = blocks; parents > 0; --parents) {
        Branch& parent = spare.take();
        if (last == nullptr) root_ = &parent;
        blocked::append_to_band(last, parent);
        for (int n = blocked::even_share(children, parents); n > 0;
             --n, --children, child = child->next) {
          if (child->band == 0) {
            insert_child(parent, parent.count, Leaf::of(child));
          } else {
            insert_child(parent, parent.count, Branch::of(child));
          }
          tally_work();
        }
      }
    }
    root_->parent = nullptr;
    take_notes();
  }

  // Frees every block.
  void release(const Allocator& allocator) noexcept {
    spare_branches branches(allocator);
    while (has_branches()) branches.add(std::exchange(root_, top().payloads()[0]));
    spare_blocks<Leaf, Allocator>(allocator).add(std::exchange(root_, nullptr));
  }

 private:
  bool has_branches() const noexcept { return root_ != nullptr && root_->band > 0; }
  Branch& top() const noexcept { return Branch::of(root_); }

  static int index_in_parent(const block_header* child) noexcept {
    block_header* const* const children = Branch::of(child->parent).payloads();
    return static_cast<int>(std::find(children, children + child->parent->count, child) - children);
  }

  template <class Block>
  static void describe(Branch& parent, int index, Block& child) noexcept {
    parent.keys()[index] = child.closing_key();
    if constexpr (Block::has_heads) {
      if (child.next == nullptr) return;
      const head code = parent.heads()[index] = child.code_across(0, child.count);
      if constexpr (Branch::has_excerpts) {
        parent.excerpts()[index].assign(parent.keys()[index].key(),
                                        Branch::shape::code::offset_in(code));
      }
    }
  }

  // Brings a block's entry in its parent up to date, and returns its index.
  template <class Block>
  static int update_entry(Block& child) noexcept {
    const int index = index_in_parent(&child);
    describe(Branch::of(child.parent), index, child);
    return index;
  }

  template <class Block>
  static void insert_child(Branch& parent, int index, Block& child) noexcept {
    parent.open(index, 1);
    parent.payloads()[index] = &child;
    parent.adopt(index, 1);
    parent.band = static_cast<std::int16_t>(child.band + 1);
    describe(parent, index, child);
  }

  static std::size_t length_of_band(const block_header* first) noexcept {
    std::size_t length = 0;
    for (; first != nullptr; first = first->next) ++length;
    internal::tally_work(length);
    return length;
  }

  // Neighbours share evenly, except at the ends of a band, where keys often come or go in order.
  // There the end block is left as far as can be from needing help again.
  template <class Block>
  static int left_share(const Block& left, const Block& right) noexcept {
    const int total = left.count + right.count;
    const int least = (std::max)(Block::fewest, total - Block::most);
    const auto far_from_limit = [&](int count) {
      return count > Block::most ? least : total - least;
    };
    const auto needs_help = [](int count) { return count > Block::most || count < Block::fewest; };
    if (left.previous == nullptr && needs_help(left.count)) return far_from_limit(left.count);
    if (right.next == nullptr && needs_help(right.count))
      return total - far_from_limit(right.count);
    return total / 2;
  }

  // Takes a block out of its band and its parent. Precondition: it is not the last of its band.
  void remove(block_header& block, const Allocator& allocator) noexcept {
    block.next->previous = block.previous;
    if (block.previous != nullptr) block.previous->next = block.next;
    Branch& parent = Branch::of(block.parent);
    const int index = index_in_parent(&block);
    parent.close(index, 1);
    if (index == parent.count) publish_closing_key(parent);
    if (&parent != root_) {
      if (parent.count >= Branch::fewest) return;
      Branch& left = parent.previous != nullptr ? Branch::of(parent.previous) : parent;
      rebalance(left, Branch::of(left.next), allocator);
    } else if (parent.count == 1) {
      root_ = parent.payloads()[0];
      root_->parent = nullptr;
      parent.release(allocator);
    }
  }

  // A rebuild gives a branch (2 - ε/2)^b children or more. That leaves each boundary above it short
  // of its cap by a share that pays for the next rebuild.
  std::size_t parents_for(std::size_t children) const noexcept {
    constexpr auto most = std::size_t{Branch::most};
    if (children <= most) return 1;
    const double growth = binary64::difference(2, eps_.value() / 2);
    double fill = 1;
    for (int i = 0; i < Branch::lists; ++i) fill = binary64::product(fill, growth);
    const auto target = (std::max)(static_cast<std::size_t>(fill) + 1, std::size_t{Branch::fewest});
    return (std::max)(children / target, (children + most - 1) / most);
  }

  void take_notes() noexcept {
    if (!has_branches()) return;
    Branch& root = top();
    root.first_leaf = first_of_band(0);
    root.hinted_leaf = nullptr;
    // d lists fit if d <= H(n) + 2, that is, if n > cap(d - 3).
    const int lists = lists_in_use();
    if (std::exchange(root.measured_lists, lists) != lists) {
      root.fewest_keys = threshold(eps_, lists - 3).cap() + 1;
    }
  }

  block_header* root_ = nullptr;
  epsilon eps_;
};

}  // namespace todolist::internal::blocked
