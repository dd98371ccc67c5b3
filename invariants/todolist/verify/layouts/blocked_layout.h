// What the blocked layout keeps besides its lists: fill, padding, closing keys, heads, links, hooks
// and counters.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <string_view>
#include <type_traits>
#include <vector>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/stable/engine.h"
#include "todolist/internal/thresholds.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::invariants {
struct blocked_layout;
}

template <>
struct todolist::internal::inspector<todolist::invariants::blocked_layout> {
  // A stable container's engine holds a blocked one.
  static auto& engine(const auto& set) {
    auto& outer = invariants::engine_of(set);
    if constexpr (requires { outer.blocks_; }) {
      return outer.blocks_;
    } else {
      return outer;
    }
  }
  static auto& bands(const auto& set) { return engine(set).bands_; }
  static auto& last_leaf(const auto& set) { return engine(set).last_; }
  static auto& size(const auto& set) { return engine(set).size_; }

  static auto& leaf(const auto& set, blocked::block_header* block) {
    return std::remove_cvref_t<decltype(engine(set))>::leaf::of(block);
  }
  static auto& branch(const auto& set, blocked::block_header* block) {
    return std::remove_cvref_t<decltype(engine(set))>::branch::of(block);
  }
};

namespace todolist::invariants {

struct blocked_layout {
  using inside = internal::inspector<blocked_layout>;
  static constexpr kind structure = kind::plain;

  // Goes down the bands by the child pointers, and compares every other pointer with those.
  template <class Set>
  static void check(const Set& set, layout_findings& report) {
    auto* const root = inside::bands(set).root();
    band blocks;
    if (root != nullptr) {
      blocks.push_back(root);
      report.expect(root->parent == nullptr, "the root has a parent");
    }
    for (int above = root != nullptr ? root->band : 0; above > 0; --above) {
      band below;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        auto& branch = inside::branch(set, blocks[i]);
        if (!check_block(branch, above, blocks, i, report)) return;
        check_children(set, branch, report);
        below.insert(below.end(), branch.payloads(), branch.payloads() + branch.count);
      }
      blocks.swap(below);
    }
    if (!check_leaves(set, blocks, report)) return;
    if (blocks.size() > 1) check_notes(set, blocks, report);
  }

 private:
  using band = std::vector<internal::blocked::block_header*>;

  // Says whether it is safe to read the block's entries.
  template <class Block>
  static bool check_block(Block& block, int number, const band& blocks, std::size_t i,
                          layout_findings& report) {
    report.enter_block(number, i);
    constexpr int width = 1 << Block::lists;
    const bool is_lone_leaf = !Block::is_branch && blocks.size() == 1;
    const int room = block.capacity;
    const bool may_have_room = room == width || (is_lone_leaf && room < width &&
                                                 std::has_single_bit(static_cast<unsigned>(room)));
    const int fewest = blocks.size() > 1 ? width / 2 : (Block::is_branch ? 2 : 1);
    const int most = std::min(room, Block::is_branch ? width : width - 1);
    if (!report.expect(block.band == number, "a block is in the wrong band")) return false;
    if (!report.expect(may_have_room, "a block has the wrong capacity")) return false;
    if (!report.expect(block.count <= most, "a block is overfull")) return false;
    if (!report.expect(block.count >= fewest, "a block is too sparse")) return false;
    const bool back = report.expect(block.previous == (i > 0 ? blocks[i - 1] : nullptr),
                                    "a backward link is wrong");
    const bool forth = report.expect(
        block.next == (i + 1 < blocks.size() ? blocks[i + 1] : nullptr), "a forward link is wrong");
    if constexpr (Block::is_padded) {
      for (int j = block.count; j < width; ++j) {
        report.expect(invariants::same_bytes(block.keys()[j], Block::shape::no_key()),
                      "an unused entry is not padding");
      }
    }
    if (back && forth) check_heads(block, report);
    return back && forth;
  }

  template <class Block>
  static void check_heads(Block& block, layout_findings& report) {
    if constexpr (Block::has_heads) {
      using code = typename Block::shape::code;
      std::string_view before;
      if (auto* previous = block.previous) {
        before = Block::of(previous).searched()[previous->count - 1].key();
      }
      const int keys = block.next != nullptr ? block.count : block.gap();
      for (int j = 0; j < keys; ++j) {
        const std::string_view key = block.searched()[j].key();
        const auto shared =
            static_cast<std::size_t>(std::ranges::mismatch(key, before).in1 - key.begin());
        const internal::head tag = Block::is_branch ? 0 : code::tag_of(key);
        const internal::head right = code::of(key, shared) | tag;
        report.expect_fresh(block.heads()[j] == right, "a head is stale");
        if constexpr (Block::has_excerpts) {
          const std::size_t start = internal::excerpt::start_for(code::offset_in(right));
          report.expect_fresh(
              block.excerpts()[j].text() == key.substr(start, internal::excerpt::most),
              "an excerpt is stale");
        }
        before = key;
      }
    }
  }

  template <class Set, class Branch>
  static void check_children(const Set& set, Branch& branch, layout_findings& report) {
    for (int j = 0; j < branch.count; ++j) {
      auto* const child = branch.payloads()[j];
      report.expect(child->parent == std::addressof(branch), "a parent link is wrong");
      const int most = branch.band == 1 ? Branch::width - 1 : Branch::width;
      if (child->count < 1 || child->count > most) continue;  // Its own check reports it.
      auto closing = Branch::shape::no_key();
      if (child->next == nullptr) {
        report.expect(invariants::same_filler(branch.keys()[j], closing), "a closing key is stale");
        continue;
      }
      if (branch.band == 1) {
        closing.assign(inside::leaf(set, child).slot(child->count - 1));
      } else {
        closing = inside::branch(set, child).keys()[child->count - 1];
      }
      report.expect_fresh(report.same_key(branch.keys()[j], closing), "a closing key is stale");
    }
  }

  template <class Set>
  static bool check_leaves(const Set& set, const band& leaves, layout_findings& report) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      auto& leaf = inside::leaf(set, leaves[i]);
      if (!check_block(leaf, 0, leaves, i, report)) return false;
      for (int j = 0; j < leaf.count; ++j, ++size) check_entry(set, leaf, j, report);
      if constexpr (requires { leaf.owner; }) {
        report.expect(leaf.next != nullptr || leaf.owner == &inside::last_leaf(set),
                      "the last leaf leads to another container's end");
      }
    }
    report.leave_blocks();
    report.expect(inside::size(set) == size, "the size counter is wrong");
    report.expect(inside::last_leaf(set) == (leaves.empty() ? nullptr : leaves.back()),
                  "the pointer to the last leaf is wrong");
    return true;
  }

  template <class Set, class Leaf>
  static void check_entry([[maybe_unused]] const Set& set, Leaf& leaf, int j,
                          [[maybe_unused]] layout_findings& report) {
    [[maybe_unused]] const auto& slot = leaf.slot(j);
    if constexpr (Leaf::has_keys) {
      typename Leaf::cached fresh;
      fresh.assign(slot);
      if (!report.same_key(leaf.keys()[j], fresh)) {
        report.expect_fresh(false, "a cached key is stale", set.height(),
                            std::addressof(slot.element()));
      }
    }
    if constexpr (Leaf::shape::is_hooked) {
      report.expect(slot.hook().leaf == std::addressof(leaf), "a box points to another leaf");
    }
  }

  template <class Set>
  static void check_notes(const Set& set, const band& leaves, layout_findings& report) {
    const auto& bands = inside::bands(set);
    const auto& root = inside::branch(set, bands.root());
    report.expect(root.first_leaf == leaves.front(), "the pointer to the first leaf is wrong");
    report.expect(root.hinted_leaf == nullptr || std::ranges::count(leaves, root.hinted_leaf) == 1,
                  "the leaf of the latest hint is gone");
    // The lists in use may number H(n) + 2.
    const internal::threshold too_few(set.get_epsilon(), bands.lists_in_use() - 3);
    report.expect(root.fewest_keys == too_few.cap() + 1,
                  "the fewest keys for this many lists is stale");
  }
};

template <class Elements, class Compare, class Allocator, int Bits, class Slot>
struct layout_of<internal::blocked::engine<Elements, Compare, Allocator, Bits, Slot>>
    : blocked_layout {};

template <class Elements, class Compare, class Allocator, int Bits>
struct layout_of<internal::stable::engine<Elements, Compare, Allocator, Bits>> : blocked_layout {};

}  // namespace todolist::invariants
