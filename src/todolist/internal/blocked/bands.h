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

  // The root's band. The leaves are band 0.
  int top_band() const noexcept { return top_band_; }

  block_header* first_of_band(int band) const noexcept {
    block_header* first = root_;
    for (int above = top_band_; above > band; --above) first = Branch::of(first).payloads[0];
    return first;
  }

  // How many lists have a key.
  int lists_in_use() const noexcept {
    if (root_ == nullptr) return 0;
    const auto gap = static_cast<unsigned>(top_band_ == 0 ? root_->count : root_->count - 1);
    return top_band_ * Branch::lists + static_cast<int>(std::bit_width(gap));
  }

  // Tells the bands above that a block has a new closing key. Precondition: it has one.
  template <class Block>
  static void publish_closing_key(Block& block) noexcept {
    const auto key = block.closing_key();
    for (block_header* child = &block;; child = child->parent) {
      Branch& parent = Branch::of(child->parent);
      const int index = index_in_parent(child);
      parent.keys[index] = key;
      if (index < parent.gap()) return;
    }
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
      root.insert_child(0, right.closing_key(), &right);
      root_ = &root;
      ++top_band_;
    } else if (right.parent->count == Branch::most) {
      split(spare.take(), Branch::of(right.parent), spare);
    }
    left.previous = std::exchange(right.previous, &left);
    left.next = &right;
    if (left.previous != nullptr) left.previous->next = &left;
    Block::share(left, right, Block::fewest);
    Branch::of(right.parent).insert_child(index_in_parent(&right), left.closing_key(), &left);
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
      remove(left, allocator);
      internal::deallocate(allocator, &left);
    }
    tally_work();
    return kept;
  }

  // Whether n keys are enough for the lists that were in use when settle() last looked.
  bool fits(std::size_t n) const noexcept { return n >= fewest_keys_; }

  // Rebuilds the top if there are too many lists for n keys.
  void settle(std::size_t n, const Allocator& allocator) noexcept {
    measure();
    if (fits(n)) return;
    const int h = least_height(eps_, n) + 1;
    spare_branches freed(allocator);
    for (int band = top_band_;; --band) {
      // The lowest list of this band holds the closing keys of the band below.
      block_header* const below = Branch::of(root_).payloads[0];
      freed.add(std::exchange(root_, below));
      top_band_ = band - 1;
      const std::size_t blocks = length_of_band(below);
      const int i = h - band * Branch::lists;
      if (i >= 0 && blocks - 1 <= threshold(eps_, i).cap()) {
        tally_rebuild(rebuild_cause::top_too_long, i);
        build_above(below, blocks, freed);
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

  // Builds bands on top of the top one, which starts at `first`, until there is a single root.
  void build_above(block_header* first, std::size_t blocks, spare_branches& spare) noexcept {
    for (root_ = first; blocks > 1; ++top_band_) {
      block_header* child = root_;
      block_header* last = nullptr;
      std::size_t children = std::exchange(blocks, parents_for(blocks));
      for (std::size_t parents = blocks; parents > 0; --parents) {
        Branch& parent = spare.take();
        if (last == nullptr) root_ = &parent;
        append_to_band(last, parent);
        for (int n = even_share(children, parents); n > 0; --n, --children, child = child->next) {
          parent.insert_child(
              parent.count,
              top_band_ == 0 ? Leaf::of(child).closing_key() : Branch::of(child).closing_key(),
              child);
          tally_work();
        }
      }
    }
    root_->parent = nullptr;
    measure();
  }

  // Frees every block.
  void release(const Allocator& allocator) noexcept {
    spare_branches branches(allocator);
    for (; top_band_ > 0; --top_band_) {
      branches.add(std::exchange(root_, Branch::of(root_).payloads[0]));
    }
    spare_blocks<Leaf, Allocator>(allocator).add(std::exchange(root_, nullptr));
    fewest_keys_ = 0;
  }

 private:
  template <class>
  friend struct internal::inspector;

  static int index_in_parent(const block_header* child) noexcept {
    const Branch& parent = Branch::of(child->parent);
    const auto* const children = parent.payloads;
    return static_cast<int>(std::find(children, children + parent.count, child) - children);
  }

  static std::size_t length_of_band(const block_header* first) noexcept {
    std::size_t length = 0;
    for (; first != nullptr; first = first->next) ++length;
    tally_work(length);
    return length;
  }

  // Neighbours share evenly, except at the ends of a band, where keys often come or go in order.
  // There the end block is left as far as can be from needing help again.
  template <class Block>
  static int left_share(const Block& left, const Block& right) noexcept {
    const int total = left.count + right.count;
    const int least = std::max(Block::fewest, total - Block::most);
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
      root_ = parent.payloads[0];
      root_->parent = nullptr;
      --top_band_;
      internal::deallocate(allocator, &parent);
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
    const auto target = std::max(static_cast<std::size_t>(fill) + 1, std::size_t{Branch::fewest});
    return std::max(children / target, (children + most - 1) / most);
  }

  // d lists fit if d <= H(n) + 2, that is, if n > cap(d - 3). A lone leaf always fits.
  void measure() noexcept {
    fewest_keys_ = top_band_ == 0 ? 0 : threshold(eps_, lists_in_use() - 3).cap() + 1;
  }

  block_header* root_ = nullptr;
  int top_band_ = 0;
  std::size_t fewest_keys_ = 0;
  epsilon eps_;
};

}  // namespace todolist::internal::blocked
