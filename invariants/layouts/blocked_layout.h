// What the blocked layout keeps besides its lists: fill, padding, closing keys, links and counters.
#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

#include "invariants/layouts/engine_of.h"
#include "invariants/layouts/layout_report.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/thresholds.h"

namespace todolist::invariants {
struct blocked_layout;
}

template <>
struct todolist::internal::inspector<todolist::invariants::blocked_layout> {
  static auto& bands(const auto& set) { return invariants::engine_of(set).bands_; }
  static auto& first_leaf(const auto& set) { return invariants::engine_of(set).first_; }
  static auto& last_leaf(const auto& set) { return invariants::engine_of(set).last_; }
  static auto& size(const auto& set) { return invariants::engine_of(set).size_; }
  static auto& fewest_keys(const auto& set) { return bands(set).fewest_keys_; }

  static auto& leaf(const auto& set, blocked::block_header* block) {
    return std::remove_cvref_t<decltype(invariants::engine_of(set))>::leaf::of(block);
  }
  static auto& branch(const auto& set, blocked::block_header* block) {
    return std::remove_cvref_t<decltype(invariants::engine_of(set))>::branch::of(block);
  }
};

namespace todolist::invariants {

struct blocked_layout {
  using inside = internal::inspector<blocked_layout>;

  // Goes down the bands by the child pointers, and compares every other pointer with those.
  template <class Set, class Key>
  static void check(const Set& set, layout_report<Key>& report) {
    const auto& bands = inside::bands(set);
    band blocks;
    if (bands.root() != nullptr) {
      blocks.push_back(bands.root());
      report.expect(bands.root()->parent == nullptr, "the root has a parent");
    }
    for (int above = bands.top_band(); above > 0; --above) {
      band below;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        auto& branch = inside::branch(set, blocks[i]);
        if (!check_block(branch, blocks, i, report)) return;
        check_children(set, branch, above == 1, report);
        below.insert(below.end(), branch.payloads, branch.payloads + branch.count);
      }
      blocks.swap(below);
    }
    check_leaves(set, blocks, report);

    // The lists in use may number H(n) + 2.
    const internal::threshold too_few(set.get_epsilon(), bands.lists_in_use() - 3);
    report.expect(inside::fewest_keys(set) == (bands.top_band() == 0 ? 0 : too_few.cap() + 1),
                  "the fewest keys for this many lists is stale");
  }

 private:
  using band = std::vector<internal::blocked::block_header*>;

  // Says whether it is safe to read the block's entries.
  template <class Block, class Key>
  static bool check_block(const Block& block, const band& blocks, std::size_t i,
                          layout_report<Key>& report) {
    constexpr int width = static_cast<int>(std::extent_v<decltype(Block::keys)>);
    const int fewest = blocks.size() > 1 ? width / 2 : (Block::is_branch ? 2 : 1);
    const int most = Block::is_branch ? width : width - 1;
    if (!report.expect(block.count <= most, "a block is overfull")) return false;
    if (!report.expect(block.count >= fewest, "a block is too sparse")) return false;
    report.expect(block.previous == (i > 0 ? blocks[i - 1] : nullptr), "a backward link is wrong");
    report.expect(block.next == (i + 1 < blocks.size() ? blocks[i + 1] : nullptr),
                  "a forward link is wrong");
    for (int j = block.count; j < width; ++j) {
      report.expect(same_bytes(block.keys[j], block.keys[j].padding()),
                    "an unused entry is not padding");
    }
    return true;
  }

  template <class Set, class Branch, class Key>
  static void check_children(const Set& set, const Branch& branch, bool are_leaves,
                             layout_report<Key>& report) {
    for (int j = 0; j < branch.count; ++j) {
      auto* const child = branch.payloads[j];
      report.expect(child->parent == &branch, "a parent link is wrong");
      const auto* keys =
          are_leaves ? inside::leaf(set, child).keys : inside::branch(set, child).keys;
      if (child->count < 1 || child->count > Branch::width) continue;  // Its own check reports it.
      const auto closing = child->next != nullptr ? keys[child->count - 1] : keys->padding();
      report.expect(same_bytes(branch.keys[j], closing), "a closing key is stale");
    }
  }

  template <class Set, class Key>
  static void check_leaves(const Set& set, const band& leaves, layout_report<Key>& report) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      auto& leaf = inside::leaf(set, leaves[i]);
      if (!check_block(leaf, leaves, i, report)) return;
      for (int j = 0; j < leaf.count; ++j, ++size) {
        report.expect(same_bytes(leaf.keys[j], leaf.keys[j].of(leaf.slot(j))),
                      "a cached key is stale", set.height(), &leaf.slot(j).element());
      }
    }
    report.expect(inside::size(set) == size, "the size counter is wrong");
    report.expect(inside::first_leaf(set) == (leaves.empty() ? nullptr : leaves.front()) &&
                      inside::last_leaf(set) == (leaves.empty() ? nullptr : leaves.back()),
                  "the pointer to the first or last leaf is wrong");
  }
};

}  // namespace todolist::invariants
