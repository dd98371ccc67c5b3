// What the blocked layout keeps besides its lists: fill, padding, closing keys, heads, weights,
// links, hooks and counters. And the chain that a small stable container has in their place.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/inspection.h"
#include "todolist/internal/stable/engine.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::invariants {
struct blocked_layout;
}

template <>
struct todolist::internal::inspector<todolist::invariants::blocked_layout> {
  template <class Self, class Engine, class Core>
  static typename Engine::parts::shape shape_of(
      const facade::todolist_container<Self, Engine, Core>&);
  template <class Set>
  using shape = decltype(shape_of(std::declval<const Set&>()));

  static auto& tree(const auto& set) {
    auto& engine = invariants::engine_of(set);
    if constexpr (requires { engine.state_; }) {
      return engine.state_;
    } else {
      return engine.tree_;
    }
  }
};

namespace todolist::invariants {

template <class Shape>
class blocks_check {
  using block = internal::blocked::block;
  using branch = internal::blocked::branch;
  using hooked_leaf = internal::blocked::hooked_leaf;
  using branch_key = typename Shape::branch_key;
  using band = std::vector<block*>;
  static constexpr int width = Shape::width;

 public:
  blocks_check(const internal::blocked::tree& checked, layout_findings& report)
      : tree_(checked), report_(report) {}

  // Goes down the bands by the child pointers, and compares every other pointer with those.
  void run() {
    band blocks;
    if (tree_.root != nullptr) {
      blocks.push_back(tree_.root);
      check_above_root(*tree_.root);
    }
    for (int above = tree_.root != nullptr ? tree_.root->band : 0; above > 0; --above) {
      band below;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (!check_block(above, blocks, i)) return;
        branch& parent = branch::of(blocks[i]);
        check_children(parent);
        below.insert(below.end(), parent.children(), parent.children() + parent.count);
      }
      blocks.swap(below);
    }
    if (!check_leaves(blocks) || blocks.size() < 2) return;
    check_notes(blocks);
    weight_of(*tree_.root, blocks);
  }

 private:
  // A lone leaf may keep the twig that it had, while it is at least half full.
  void check_above_root(block& root) {
    if (root.parent == nullptr) return;
    branch& twig = branch::of(root.parent);
    if (report_.expect(root.band == 0 && root.count >= width / 2 && twig.count == 1 &&
                           twig.children()[0] == &root && twig.parent == nullptr,
                       "the root has a parent")) {
      check_children(twig);
    }
  }

  // The elements under a block, but for those in the first and last leaves.
  std::size_t weight_of(block& one, const band& leaves) {
    if (one.band == 0) {
      return &one == leaves.front() || &one == leaves.back() ? 0 : static_cast<unsigned>(one.count);
    }
    std::size_t total = 0;
    for (int j = 0; j < one.count; ++j) {
      const std::size_t weight = weight_of(*branch::of(&one).children()[j], leaves);
      const void* const kept = Shape::form.in_band(one.band).weights.entry(one, j);
      report_.expect(weight == (one.band == 1 ? *static_cast<const unsigned char*>(kept)
                                              : *static_cast<const std::size_t*>(kept)),
                     "a weight is wrong");
      total += weight;
    }
    return total;
  }

  // Whatever the block's band, its entry for a key starts with what a branch would hold.
  static const branch_key& key_of(block& in, int j) {
    const void* const entry = Shape::form.in_band(in.band).searched().entry(in, j);
    return *static_cast<const branch_key*>(entry);
  }

  static bool is_filler(const branch_key& kept) {
    return std::memcmp(std::addressof(kept), Shape::form.no_key, sizeof kept) == 0;
  }

  // Says whether it is safe to read the block's entries.
  bool check_block(int number, const band& blocks, std::size_t i) {
    report_.enter_block(number, i);
    block& one = *blocks[i];
    const int room = one.capacity;
    const bool may_be_small = blocks.size() == 1 && number < 2 && room > 0;
    const bool may_have_room = room == width || (may_be_small && room < width &&
                                                 std::has_single_bit(static_cast<unsigned>(room)));
    const int fewest = blocks.size() > 1 ? width / 2 : (number > 0 ? 2 : 1);
    const int most = std::min(room, number > 0 ? width : width - 1);
    if (!report_.expect(one.band == number, "a block is in the wrong band")) return false;
    if (!report_.expect(may_have_room, "a block has the wrong capacity")) return false;
    if (!report_.expect(one.count <= most, "a block is overfull")) return false;
    if (!report_.expect(one.count >= fewest, "a block is too sparse")) return false;
    const bool back = report_.expect(one.previous == (i > 0 ? blocks[i - 1] : nullptr),
                                     "a backward link is wrong");
    const bool forth = report_.expect(one.next == (i + 1 < blocks.size() ? blocks[i + 1] : nullptr),
                                      "a forward link is wrong");
    for (int j = one.count; number > 0 && j < room; ++j) {
      report_.expect(is_filler(key_of(one, j)), "an unused entry is not padding");
    }
    if constexpr (Shape::has_heads) {
      if (back && forth) check_heads(one);
    }
    return back && forth;
  }

  // Worked out a byte at a time, from the account in keys/heads.h. The tag is a mere hash, which
  // only has to be the one that a search would make.
  static internal::head code_of(std::string_view key, std::string_view before) {
    constexpr std::size_t symbol_bytes = 5;
    constexpr std::size_t most_steps = 1023;
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(key, before).in1 - key.begin());
    const std::size_t steps = std::min(shared / symbol_bytes, most_steps);
    const std::string_view bytes = key.substr(steps * symbol_bytes, symbol_bytes);
    std::uint64_t symbol = 0;
    for (std::size_t i = 0; i < symbol_bytes; ++i) {
      symbol = symbol * 256 + (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
    }
    symbol = symbol * 8 + bytes.size();
    constexpr std::uint64_t symbols = std::uint64_t{8} << 8 * symbol_bytes;
    if (!Shape::is_rising) symbol = symbols - 1 - symbol;
    return static_cast<internal::head>(((most_steps - steps) * symbols + symbol) * 1024);
  }

  void check_heads(block& one) {
    const auto& parts = Shape::form.in_band(one.band);
    std::string_view before;
    if (one.previous != nullptr) before = key_of(*one.previous, one.previous->count - 1).key();
    const int keys = one.next != nullptr ? one.count : one.gap();
    for (int j = 0; j < keys; ++j) {
      const std::string_view key = key_of(one, j).key();
      const internal::head tag = one.band > 0 ? 0 : internal::any_code::tag_of(key);
      report_.expect_fresh(parts.heads_of(one)[j] == code_of(key, before) + tag, "a head is stale");
      before = key;
    }
  }

  void check_children(branch& parent) {
    report_.expect(
        parent.weights_start == Shape::form.in_band(parent.band).weights.offset(parent.capacity),
        "the place of the weights is wrong");
    const block* const spare = parent.spare_leaf;
    report_.expect(spare == nullptr || (parent.band == 1 && spare->count == 0 &&
                                        spare->capacity == width && spare->next == nullptr),
                   "the spare leaf is in use");
    for (int j = 0; j < parent.count; ++j) {
      block& child = *parent.children()[j];
      report_.expect(child.parent == &parent && child.index == j, "a parent link is wrong");
      const int most = parent.band == 1 ? width - 1 : width;
      // Its own check reports these.
      if (child.count < 1 || child.count > most) continue;
      if (child.band != parent.band - 1 || child.capacity != width) continue;
      if (child.next == nullptr) {
        report_.expect(is_filler(key_of(parent, j)), "a closing key is stale");
      } else {
        report_.expect_fresh(report_.same_key(key_of(parent, j), key_of(child, child.count - 1)),
                             "a closing key is stale");
      }
    }
  }

  bool check_leaves(const band& leaves) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      if (!check_block(0, leaves, i)) return false;
      size += static_cast<std::size_t>(leaves[i]->count);
      if constexpr (Shape::is_boxed) check_boxes(*leaves[i]);
      if constexpr (Shape::is_hooked) {
        report_.expect(leaves[i]->next != nullptr || hooked_leaf::of(leaves[i]).owner == &tree_,
                       "the last leaf leads to another container's end");
      }
    }
    report_.leave_blocks();
    report_.expect(tree_.size == size, "the size counter is wrong");
    report_.expect(tree_.last == (leaves.empty() ? nullptr : leaves.back()),
                   "the pointer to the last leaf is wrong");
    return true;
  }

  void check_boxes(block& leaf) {
    for (int j = 0; j < leaf.count; ++j) {
      void* const box = leaf.array_at<void*>(Shape::form.leaves.payloads.start)[j];
      if constexpr (Shape::copies_keys) {
        const void* const element = typename Shape::boxed_key{box}.address();
        if (!report_.same_key(key_of(leaf, j), *static_cast<const branch_key*>(element))) {
          report_.expect_fresh(false, "a cached key is stale", tree_.height(Shape::lists), element);
        }
      }
      if constexpr (Shape::is_hooked) {
        report_.expect(hooked_leaf::link_of(box) == leaf.bytes_at(1),
                       "a box points to another leaf");
      }
    }
  }

  void check_notes(const band& leaves) {
    const branch& root = tree_.notes();
    report_.expect(root.first_leaf == leaves.front(), "the pointer to the first leaf is wrong");
    report_.expect(root.hinted_leaf == nullptr || std::ranges::count(leaves, root.hinted_leaf) == 1,
                   "the leaf of the latest hint is gone");
    // The lists in use may number H(n) + 2, and the note is the least n that allows them.
    const int lists = root.band * Shape::lists +
                      static_cast<int>(std::bit_width(static_cast<unsigned>(root.count - 1)));
    const bounds limits(kind::plain, tree_.eps.value());
    const auto allows = [&](std::size_t n) { return lists <= limits.least_height(n) + 2; };
    report_.expect(
        root.fewest_keys > 1 && allows(root.fewest_keys) && !allows(root.fewest_keys - 1),
        "the fewest keys for this many lists is stale");
  }

  const internal::blocked::tree& tree_;
  layout_findings& report_;
};

inline void check_chain(const internal::stable::state& owner, std::size_t room,
                        layout_findings& report) {
  using internal::stable::spot;
  report.expect(owner.last == nullptr, "the pointer to the last leaf is wrong");
  if (owner.size == 0) return;
  if (!report.expect(owner.size <= room, "the chain is too long")) return;
  spot at = spot::first_of(owner);
  std::size_t length = 0;
  for (; length < owner.size && at.is_in_chain() && !at.at_end(); ++length) at.advance();
  if (!report.expect(at.is_in_chain(), "a box of the chain points to a leaf")) return;
  if (!report.expect(length == owner.size && at.at_end(), "the size counter is wrong")) return;
  report.expect(&at.owner() == &owner, "the chain leads to another container's end");
}

struct blocked_layout {
  using inside = internal::inspector<blocked_layout>;
  static constexpr kind structure = kind::plain;

  template <class Set>
  static void check(const Set& set, layout_findings& report) {
    using shape = inside::shape<Set>;
    const auto& checked = inside::tree(set);
    if constexpr (shape::is_hooked) {
      if (checked.is_chain())
        return invariants::check_chain(checked, internal::stable::chain<shape>::room, report);
    }
    blocks_check<shape>(checked, report).run();
  }
};

template <class Elements, class Compare, class Allocator, int Bits>
struct layout_of<internal::blocked::engine<Elements, Compare, Allocator, Bits>> : blocked_layout {};

template <class Elements, class Compare, class Allocator, int Bits>
struct layout_of<internal::stable::engine<Elements, Compare, Allocator, Bits>> : blocked_layout {};

}  // namespace todolist::invariants
