// What the packed layout keeps besides its lists: the arena, cached keys and counters.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "todolist/internal/inspection.h"
#include "todolist/internal/packed/arena.h"
#include "todolist/internal/packed/engine.h"
#include "todolist/internal/packed/plan.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::invariants {
struct packed_layout;
}

template <>
struct todolist::internal::inspector<todolist::invariants::packed_layout> {
  static auto& lists(const auto& set) { return invariants::engine_of(set).lists_; }
  static auto& total(const auto& set) { return lists(set).total_; }
  static auto& suits(const auto& set) { return lists(set).suits_; }
  static auto& short_end(const auto& set) { return lists(set).nodes().short_end_; }
  static auto& tall_begin(const auto& set) { return lists(set).nodes().tall_begin_; }
};

namespace todolist::invariants {

struct packed_layout {
  using inside = internal::inspector<packed_layout>;
  static constexpr kind structure = kind::plain;

  template <class Set>
  static void check(const Set& set, layout_findings& report) {
    const auto suits = internal::packed::size_range::for_height(set.get_epsilon(), set.height());
    report.expect(same_bytes(inside::suits(set), suits), "the range of sizes is another height's");
    const auto& nodes = inside::lists(set).nodes();
    std::vector<offset> in_order;
    if (nodes.memory() != nullptr) {
      if (!check_nodes(set, in_order, report)) return;
      report.expect(!in_order.empty(), "an empty set holds memory");
      check_links(set, in_order, report);
    }
  }

 private:
  using offset = internal::packed::offset;
  static constexpr offset head = internal::packed::head;

  static std::size_t index(int i) { return static_cast<std::size_t>(i); }

  // Collects the nodes of L_h, and says whether it is safe to follow their links.
  template <class Set>
  static bool check_nodes(const Set& set, std::vector<offset>& in_order, layout_findings& report) {
    const auto& nodes = inside::lists(set).nodes();
    using arena = std::remove_cvref_t<decltype(nodes)>;
    const int lists = set.height() + 1;
    const std::size_t short_end = inside::short_end(set);
    const std::size_t tall_begin = inside::tall_begin(set);
    const bool in_bounds = short_end <= tall_begin && tall_begin <= nodes.capacity();
    if (!report.expect(in_bounds, "the arena is overfull")) return false;
    if (!report.expect(nodes[head].height == lists, "the head is not in every list")) return false;

    std::vector<char> taken(nodes.capacity());
    std::fill_n(taken.begin(), arena::front_units(lists), 1);
    std::fill_n(taken.data() + short_end, tall_begin - short_end, 1);
    for (offset at = nodes[head][0].next; at != head; at = nodes[at][0].next) {
      if (!report.expect(at < taken.size(), "a link leads out of the arena")) return false;
      const auto& node = nodes[at];
      const auto* key = std::addressof(node.slot.element());
      const bool sized = node.height >= 1 && node.height <= std::min<int>(lists, node.capacity) &&
                         (std::has_single_bit(node.capacity) || node.capacity == lists);
      if (!report.expect(sized, "a node's height or capacity is wrong", no_list, key)) return false;
      for (std::size_t unit = at; unit < at + arena::node_units(node.capacity); ++unit) {
        const bool is_free = unit < taken.size() && taken[unit] == 0;
        if (!report.expect(is_free, "a node overlaps other memory", no_list, key)) return false;
        taken[unit] = 1;
      }
      in_order.push_back(at);
    }
    return true;
  }

  template <class Set>
  static void check_links(const Set& set, const std::vector<offset>& in_order,
                          layout_findings& report) {
    const auto& nodes = inside::lists(set).nodes();
    using cached = decltype(nodes[head][0].key);
    const int h = set.height();
    std::vector<offset> last(index(h + 1), head);
    std::vector<std::size_t> sizes(index(h + 1));
    for (const offset at : in_order) {
      const auto& node = nodes[at];
      const auto* key = std::addressof(node.slot.element());
      report.expect(node.previous == last[0], "a backward link is wrong", h, key);
      for (int rank = 0; rank < node.height; ++rank) {
        const auto& link = nodes[std::exchange(last[index(rank)], at)][rank];
        report.expect(link.next == at, "the links and the heights disagree", h - rank, key);
        report.expect_fresh(report.same_key(link.key, cached::of(node.slot)),
                            "a cached key is stale", h - rank, key);
        ++sizes[index(rank)];
      }
    }
    report.expect(nodes[head].previous == last[0], "the head does not lead back to the last key");

    std::size_t total = 0;
    for (int rank = 0; rank <= h; ++rank) {
      const auto& link = nodes[last[index(rank)]][rank];
      report.expect(link.next == head && invariants::same_filler(link.key, cached::padding()),
                    "the list does not end in padding", h - rank);
      report.expect(nodes.sizes()[rank] == sizes[index(rank)], "the size counter is wrong",
                    h - rank);
      total += sizes[index(rank)];
    }
    report.expect(inside::total(set) == total, "the sum of the sizes is wrong");
  }
};

template <class... Parameters>
struct layout_of<internal::packed::engine<Parameters...>> : packed_layout {};

}  // namespace todolist::invariants
