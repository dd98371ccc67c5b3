// Splits, merges and rebuilds blocks, by the rules of docs/blocked.md. It is compiled once, for all
// element types and all orders.
//
// The lists in use may number H(n) + 2 at most. Counting them from an L_0 that high, a rebuild
// starts from the highest band boundary i with |L_i| <= cap(i) and packs the branches above it
// afresh. Leaves are at least half full, which makes their boundary always qualify, so a rebuild
// never moves an element. It needs fewer branches in each band than it frees, so it cannot fail.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "todolist/internal/binary64.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/ranks.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/thresholds.h"

namespace todolist::internal::blocked {

// How many of `total` things go into the next of `parts` parts, so that they differ by one at most.
inline int even_share(std::size_t total, std::size_t parts) noexcept {
  return static_cast<int>(total / parts);
}

// Puts `added` after `last` at the end of a band, or starts a band if there is no `last`.
inline void append_to_band(block*& last, block& added) noexcept {
  added.previous = last;
  if (last != nullptr) last->next = &added;
  last = &added;
}

// A split takes a leaf, a branch for each full ancestor, and maybe a new or a larger root.
inline needs needs_to_split(const layout& form, const block& leaf) noexcept {
  needs all{need{form.bytes(0, form.width()), 1}};
  const block* above = leaf.parent;
  if (above != nullptr && above->count < above->capacity) {
    return branch::of(leaf.parent).spare_leaf != nullptr ? needs{} : all;
  }
  const int children = above == nullptr ? 2 : above->count + 1;
  all[1] = {form.bytes(1, form.root_capacity(static_cast<std::size_t>(children))), 1};
  if (children <= form.width()) return all;
  all[2].bytes = form.bytes(2, form.width());
  while ((above = above->parent) != nullptr && above->count == form.width()) ++all[2].count;
  if (above == nullptr) ++all[2].count;
  return all;
}

class bands {
 public:
  bands(tree& changed, pool blocks) noexcept : tree_(changed), pool_(blocks), form_(blocks.form) {}

  // What build_above() takes for two leaves or more.
  needs branches_above(std::size_t leaves, int capacity) const noexcept {
    needs all{need{form_.bytes(1, capacity), parents_for(leaves)},
              need{form_.bytes(2, form_.width()), 0}};
    for (std::size_t blocks = all[0].count; blocks > 1;)
      all[1].count += blocks = parents_for(blocks);
    return all;
  }

  // Tells the bands above that a block has a new closing key. Precondition: it has one.
  TODOLIST_NEVER_INLINE void publish_closing_key(block* closed) noexcept {
    for (;; closed = closed->parent) {
      describe(*closed);
      // The next block's head is relative to that key.
      if (has_heads()) describe(*closed->next);
      if (closed->index < closed->parent->gap()) return;
    }
  }

  // Moves the first half of `right` into the empty block `left`, whose closing key rises a band.
  // Since new blocks go on the left, the closing keys above stay as they are. Like rebalance(),
  // this recurses once for each band at most.
  TODOLIST_NEVER_INLINE void split(block& left, block& right) noexcept {
    if (right.parent == nullptr) {
      const int capacity = right.band == 0 ? form_.root_capacity(2) : form_.width();
      branch& root = pool_.take_branch(right.band + 1, capacity);
      insert_child(root, 0, right);
    } else if (right.parent->count == right.parent->capacity) {
      const int capacity = form_.root_capacity(static_cast<std::size_t>(right.parent->count) + 1);
      branch& added = pool_.take_branch(right.band + 1, capacity);
      if (right.parent->count == form_.width()) {
        split(added, *right.parent);
      } else {
        block& outgrown = *tree_.root;
        share(outgrown, added, 0);
        pool_.release_branch(outgrown);
        tree_.root = &added;
      }
    }
    if (&right == tree_.root) tree_.root = right.parent;
    left.previous = right.previous;
    left.next = &right;
    right.previous = &left;
    if (left.previous != nullptr) left.previous->next = &left;
    share(left, right, form_.fewest());
    describe(right);
    insert_child(branch::of(right.parent), right.index, left);
    internal::tally_work();
  }

  // Mends a block that has one entry too few, or one too many, with the help of its neighbour:
  // the two share their entries, or the right one takes all. Returns how many the left one keeps.
  TODOLIST_NEVER_INLINE int rebalance(block& left, block& right) noexcept {
    const int kept = left_share(left, right);
    share(left, right, kept);
    if (kept > 0) {
      publish_closing_key(&left);
    } else {
      if (has_heads()) describe(right);
      remove(left);
      if (left.band == 0 && branch::of(right.parent).spare_leaf == nullptr) {
        left.next = nullptr;
        branch::of(right.parent).spare_leaf = &left;
      } else {
        pool_.release_branch(left);
      }
    }
    internal::tally_work();
    return kept;
  }

  // Rebuilds the top if there are too many lists for the keys. A lone leaf never has too many. This
  // must follow any update that adds or removes a block.
  TODOLIST_NEVER_INLINE void settle() noexcept {
    take_notes();
    if (!tree_.has_branches() || tree_.size >= tree_.notes().fewest_keys) return;
    const int h = internal::least_height(tree_.eps, tree_.size) + 1;
    const int capacity = tree_.root->capacity;
    for (int band = tree_.root->band;; --band) {
      // The lowest list of this band holds the closing keys of the band below.
      block* const below = branch::of(tree_.root).children()[0];
      pool_.release_band(tree_.root);
      tree_.root = below;
      const std::size_t blocks = length_of_band(below);
      const int i = h - band * form_.lists;
      if (i >= 0 && blocks - 1 <= threshold(tree_.eps, i).cap()) {
        internal::tally_rebuild(rebuild_cause::top_too_long, i);
        return build_above(blocks, capacity);
      }
    }
  }

  // Builds bands on the one that starts at the root and has so many blocks, up to a single root.
  TODOLIST_NEVER_INLINE void build_above(std::size_t blocks, int capacity) noexcept {
    while (blocks > 1) {
      block* child = tree_.root;
      block* last = nullptr;
      std::size_t children = blocks;
      blocks = parents_for(children);
      for (std::size_t parents = blocks; parents > 0; --parents) {
        branch& parent = pool_.take_branch(child->band + 1, capacity);
        if (last == nullptr) tree_.root = &parent;
        blocked::append_to_band(last, parent);
        for (int n = blocked::even_share(children, parents); n > 0;
             --n, --children, child = child->next) {
          insert_child(parent, parent.count, *child);
          internal::tally_work();
        }
      }
    }
    tree_.root->parent = nullptr;
    take_notes();
  }

 private:
  bool has_heads() const noexcept { return form_.leaves.heads.size > 0; }

  // Brings the key that a block has in its parent up to date.
  TODOLIST_NEVER_INLINE void describe(block& child) const noexcept {
    block& parent = *child.parent;
    const int index = child.index;
    const block_layout& above = form_.branches;
    if (child.next == nullptr) return pool_.clear_keys(parent, index, index + 1);
    const block_layout& below = form_.in_band(child.band);
    std::memcpy(above.keys.entry(parent, index), below.searched().entry(child, child.count - 1),
                above.keys.size);
    if (has_heads()) above.heads_of(parent)[index] = below.code_across(child, 0, child.count);
  }

  TODOLIST_NEVER_INLINE void open(block& in, std::ptrdiff_t index,
                                  std::ptrdiff_t n) const noexcept {
    form_.in_band(in.band).open(in, index, n);
  }

  TODOLIST_NEVER_INLINE void close(block& in, std::ptrdiff_t index,
                                   std::ptrdiff_t n) const noexcept {
    form_.in_band(in.band).close(in, index, n);
    if (in.band == 0) return;
    pool_.clear_keys(in, in.count, in.count + n);
    adopt_from(branch::of(&in), index);
  }

  // Tells the children from that one on where they are.
  TODOLIST_NEVER_INLINE static void adopt_from(branch& parent, std::ptrdiff_t index) noexcept {
    for (const int count = parent.count; index < count; ++index) {
      block& child = *parent.children()[index];
      child.parent = &parent;
      child.index = static_cast<std::uint8_t>(index);
    }
  }

  TODOLIST_NEVER_INLINE void insert_child(branch& parent, int index, block& child) const noexcept {
    open(parent, index, 1);
    parent.children()[index] = &child;
    adopt_from(parent, index);
    describe(child);
    if (child.band == 0) {
      ranks::of_leaves(parent)[index] = 0;
    } else {
      ranks::of_branches(parent)[index] = 0;
    }
    ranks::weigh(child);
  }

  // Moves entries between neighbours until the left one has `left_count`.
  TODOLIST_NEVER_INLINE void share(block& left, block& right, int left_count) const noexcept {
    if (left_count == left.count) return;
    const bool leftwards = left_count > left.count;
    block& from = leftwards ? right : left;
    block& to = leftwards ? left : right;
    const int index = leftwards ? 0 : left_count;
    const int at = leftwards ? left.count : 0;
    const int n = leftwards ? left_count - left.count : left.count - left_count;
    open(to, at, n);
    form_.in_band(to.band).copy(from, index, n, to, at);
    close(from, index, n);
    if (to.band > 0) {
      adopt_from(branch::of(&to), at);
    } else if (form_.is_hooked) {
      hooked_leaf::of(&to).adopt(at, n);
    }
    ranks::weigh(left);
    ranks::weigh(right);
  }

  static std::size_t length_of_band(const block* first) noexcept {
    std::size_t length = 0;
    for (; first != nullptr; first = first->next) ++length;
    internal::tally_work(length);
    return length;
  }

  // Neighbours that do not fit one block share evenly, except at the ends of a band, where keys
  // often come or go in order. There the end block is left as far as can be from needing help
  // again.
  int left_share(const block& left, const block& right) const noexcept {
    const int most = form_.in_band(left.band).most;
    const int fewest = form_.fewest();
    const int total = left.count + right.count;
    if (total <= most) return 0;
    const int least = total - most > fewest ? total - most : fewest;
    if (left.previous == nullptr && left.count > most) return least;
    if (left.previous == nullptr && left.count < fewest) return total - least;
    if (right.next == nullptr && right.count > most) return total - least;
    if (right.next == nullptr && right.count < fewest) return least;
    return total / 2;
  }

  // Takes a block out of its band and its parent. Precondition: it is not the last of its band.
  void remove(block& gone) noexcept {
    gone.next->previous = gone.previous;
    if (gone.previous != nullptr) gone.previous->next = gone.next;
    if (gone.previous == nullptr && gone.band == 0) ranks::weigh(*gone.next);
    branch& parent = branch::of(gone.parent);
    close(parent, gone.index, 1);
    if (gone.index == parent.count) publish_closing_key(&parent);
    if (&parent != tree_.root) {
      if (parent.count >= form_.fewest()) return;
      block& left = parent.previous != nullptr ? *parent.previous : parent;
      rebalance(left, *left.next);
    } else if (parent.count == 1) {
      tree_.root = parent.children()[0];
      if (parent.band == 1) return;
      tree_.root->parent = nullptr;
      pool_.release(parent);
    }
  }

  // A rebuild gives a branch about (2 - ε/2)^b children. That leaves each boundary above it short
  // of its cap by a share that pays for the next rebuild.
  TODOLIST_NEVER_INLINE std::size_t parents_for(std::size_t children) const noexcept {
    const auto most = static_cast<std::size_t>(form_.width());
    if (children <= most) return 1;
    const double growth = binary64::difference(2, tree_.eps.value() / 2);
    double fill = 1;
    for (int i = 0; i < form_.lists; ++i) fill = binary64::product(fill, growth);
    const auto above_fill = static_cast<std::size_t>(fill) + 1;
    const std::size_t by_fill = children / (above_fill > most / 2 ? above_fill : most / 2);
    const std::size_t by_room = (children + most - 1) / most;
    return by_fill > by_room ? by_fill : by_room;
  }

  TODOLIST_NEVER_INLINE void take_notes() noexcept {
    if (!tree_.has_branches()) return;
    branch& root = tree_.notes();
    root.first_leaf = tree_.first_of_band(0);
    root.hinted_leaf = nullptr;
    // d lists fit if d <= H(n) + 2, that is, if n > cap(d - 3).
    const int lists = tree_.lists_in_use(form_.lists);
    if (root.measured_lists != lists) {
      root.measured_lists = lists;
      root.fewest_keys = threshold(tree_.eps, lists - 3).cap() + 1;
    }
  }

  tree& tree_;
  const pool pool_;
  const layout& form_;
};

}  // namespace todolist::internal::blocked
