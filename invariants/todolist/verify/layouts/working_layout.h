// What the tuned working-todolist keeps besides its lists: the shape of its tree, the bounds, the
// ring of keys, cached keys, counters, the spare nodes, and the log that makes Q.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <type_traits>
#include <vector>

#include "todolist/internal/inspection.h"
#include "todolist/internal/poison.h"
#include "todolist/internal/thresholds.h"
#include "todolist/internal/working/engine.h"
#include "todolist/internal/working/node.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::invariants {
struct working_layout;
}

template <>
struct todolist::internal::inspector<todolist::invariants::working_layout> {
  static auto& store(const auto& set) { return invariants::engine_of(set).tree_.memory(); }
  static auto& extent(const auto& set) { return store(set).size_; }
  static auto& used(const auto& set) { return store(set).used_; }
  static auto& erased(const auto& set) { return store(set).erased_; }
  static auto& log_end(const auto& set) { return store(set).queue().end_; }
  static auto& log_capacity(const auto& set) { return store(set).queue().capacity_; }
  static auto& size(const auto& set) { return store(set).queue().keys_; }
};

namespace todolist::invariants {

struct working_layout {
  using inside = internal::inspector<working_layout>;
  static constexpr kind structure = kind::working;

  template <class Set>
  static void check(const Set& set, layout_findings& report) {
    if (inside::store(set).nodes().data() == nullptr) {
      report.expect(inside::size(set) == 0, "the size counter is wrong");
      return;
    }
    census<Set> found(set, report);
    if (!found.check_block() || !found.check_tree()) return;
    found.check_ring();
    found.check_records();
    found.check_log();
    found.check_spare_nodes();
  }

 private:
  using node_id = internal::working::node_id;
  using link = internal::working::link;
  static constexpr node_id anchor = internal::working::anchor;

  static std::size_t index(int i) { return static_cast<std::size_t>(i); }

  template <class Set>
  class census {
   public:
    census(const Set& set, layout_findings& report) : set_(set), report_(report) {}

    // This and check_tree() say whether it is safe to go on.
    bool check_block() {
      const auto size = inside::extent(set_);
      const bool in_bounds = inside::used(set_) / nodes_.stride <= size.keys &&
                             inside::log_end(set_) <= inside::log_capacity(set_) &&
                             set_.height() < size.lists;
      if (!report_.expect(in_bounds, "the block is overfull")) return false;
      seen_.resize((inside::used(set_) / nodes_.stride) + 1);
      return true;
    }

    // Goes through the tree in key order.
    bool check_tree() {
      std::vector<node_id> left_turns = {anchor};
      std::vector<int> their_tops = {0};
      int least_top = 0;
      for (link at = nodes_[anchor].right();;) {
        for (; !at.empty(); at = nodes_[at.to()].left()) {
          if (!visit(at, least_top, left_turns.back())) return false;
          left_turns.push_back(at.to());
          their_tops.push_back(at.top());
          least_top = at.top() + 1;
        }
        report_.expect(at == link::none(), "an empty gap claims to be in a list");
        if (left_turns.back() == anchor) break;
        in_order_.push_back(left_turns.back());
        at = nodes_[left_turns.back()].right();
        least_top = their_tops.back() == 0 ? 0 : their_tops.back() + 1;
        left_turns.pop_back();
        their_tops.pop_back();
      }
      return report_.expect(!in_order_.empty(), "an empty set holds memory");
    }

    void check_ring() {
      node_id before = anchor;
      for (const node_id id : in_order_) {
        report_.expect(nodes_[before].next == id && nodes_[id].previous == before,
                       "the ring of keys does not follow L_h", no_list, key_of(id));
        before = id;
      }
      report_.expect(nodes_[before].next == anchor && nodes_[anchor].previous == before,
                     "the ring of keys does not close");
    }

    void check_records() {
      const std::size_t n = in_order_.size();
      report_.expect(inside::size(set_) == n, "the size counter is wrong");
      report_.expect(n < inside::extent(set_).keys, "the block has no node for the next insert");
      report_.expect(inside::extent(set_).keys <= (3 * n) + 4, "the block is far too large");
      constexpr std::size_t most = std::numeric_limits<std::uint32_t>::max();
      internal::threshold list(set_.get_epsilon());
      for (int i = 0; i < inside::extent(set_).lists; ++i, list.descend()) {
        const auto& record = inside::store(set_).lists()[i];
        report_.expect(record.tops == (i <= set_.height() ? tops_[index(i)] : 0),
                       "the count of tops is wrong", i);
        report_.expect(
            record.cap == std::min(most, list.cap()) && record.room == std::min(most, list.room()),
            "a threshold is wrong", i);
      }
    }

    void check_log() {
      const auto entries = inside::store(set_).queue().entries();
      for (std::size_t stamp = entries.size(); stamp-- > 0;) {
        const node_id id = entries[stamp];
        if (id == anchor) continue;
        if (!report_.expect(is_id(id) && seen(id) != 0, "Q has a node that is not in the tree")) {
          return;
        }
        report_.expect(nodes_[id].stamp == stamp, "a stamp misses the key's entry in Q", no_list,
                       key_of(id));
        report_.next_in_queue(key_of(id));
      }
    }

    void check_spare_nodes() {
      std::size_t spare = 0;
      for (node_id id = inside::erased(set_); id != anchor; ++spare) {
        if (!report_.expect(is_id(id) && seen(id) == 0, "a spare node is not spare")) return;
        seen(id) = 1;
        const auto& node = nodes_[id];
        internal::unpoison(std::addressof(node), sizeof(node));
        id = node.next;
        internal::poison(std::addressof(node), sizeof(node));
      }
      report_.expect(1 + in_order_.size() + spare == seen_.size(), "a node is lost");
    }

   private:
    bool visit(link at, int least_top, node_id bound) {
      const node_id id = at.to();
      if (!report_.expect(is_id(id), "a link leads to no node")) return false;
      if (!report_.expect(seen(id) == 0, "two links lead to one node")) return false;
      seen(id) = 1;
      if (!report_.expect(at.top() >= least_top && at.top() <= set_.height(),
                          "a top is out of order", no_list, key_of(id))) {
        return false;
      }
      ++tops_[index(at.top())];
      const auto& node = nodes_[id];
      report_.expect(node.bound == bound, "a bound is wrong", at.top(), key_of(id));
      report_.expect_fresh(report_.same_key(node.key, decltype(node.key)::of(node.slot)),
                           "a cached key is stale", at.top(), key_of(id));
      return true;
    }

    bool is_id(node_id id) const { return id % nodes_.stride == 0 && id <= inside::used(set_); }
    char& seen(node_id id) { return seen_[id / nodes_.stride]; }
    const void* key_of(node_id id) const { return std::addressof(nodes_[id].slot.element()); }

    const Set& set_;
    layout_findings& report_;
    const decltype(inside::store(set_).nodes()) nodes_ = inside::store(set_).nodes();
    std::vector<char> seen_;
    std::vector<node_id> in_order_;
    std::vector<std::size_t> tops_ = std::vector<std::size_t>(index(set_.height() + 1));
  };
};

template <class... Parameters>
struct layout_of<internal::working::engine<Parameters...>> : working_layout {};

}  // namespace todolist::invariants
