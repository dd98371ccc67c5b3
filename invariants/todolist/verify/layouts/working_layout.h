// What the tuned working-todolist keeps besides its lists: the shape of its tree, the bounds, the
// ring of keys, cached keys, counters, the spare nodes, and the log that makes Q.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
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

template <class Set>
class working_check {
  using inside = internal::inspector<working_layout>;
  using node_id = internal::working::node_id;
  using link = internal::working::link;
  static constexpr node_id anchor = internal::working::anchor;

 public:
  working_check(const Set& set, layout_findings& report) : set_(set), report_(report) {}

  void run() {
    const auto size = inside::extent(set_);
    const bool in_bounds = inside::used(set_) / nodes_.stride <= size.keys &&
                           inside::log_end(set_) <= inside::log_capacity(set_) &&
                           set_.height() < size.lists;
    if (!report_.expect(in_bounds, "the block is overfull")) return;
    seen_.resize((inside::used(set_) / nodes_.stride) + 1);
    if (!check_tree(nodes_[anchor].right(), 0, anchor)) return;
    if (!report_.expect(!in_order_.empty(), "an empty set holds memory")) return;
    check_ring();
    check_records();
    check_log();
    check_spare_nodes();
  }

 private:
  static std::size_t index(int i) { return static_cast<std::size_t>(i); }

  // Goes through the keys in order, and says whether it is safe to go on. Each step to the left
  // goes down a list, so the recursion is no deeper than h.
  bool check_tree(link at, int least_top, node_id bound) {
    for (; !at.empty(); at = nodes_[at.to()].right()) {
      if (!visit(at, least_top, bound)) return false;
      if (!check_tree(nodes_[at.to()].left(), at.top() + 1, at.to())) return false;
      in_order_.push_back(at.to());
      least_top = at.top() == 0 ? 0 : at.top() + 1;
    }
    report_.expect(at == link::none(), "an empty gap claims to be in a list");
    return true;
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
      if (!report_.expect(is_id(id) && seen(id) != 0, "Q has a node that is not in the tree"))
        return;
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

  bool visit(link at, int least_top, node_id bound) {
    const node_id id = at.to();
    if (!report_.expect(is_id(id), "a link leads to no node")) return false;
    if (!report_.expect(seen(id) == 0, "two links lead to one node")) return false;
    seen(id) = 1;
    const bool in_order = at.top() >= least_top && at.top() <= set_.height();
    if (!report_.expect(in_order, "a top is out of order", no_list, key_of(id))) return false;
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

struct working_layout {
  using inside = internal::inspector<working_layout>;
  static constexpr kind structure = kind::working;

  template <class Set>
  static void check(const Set& set, layout_findings& report) {
    if (inside::store(set).nodes().data() != nullptr) return working_check<Set>(set, report).run();
    report.expect(inside::size(set) == 0, "the size counter is wrong");
  }
};

template <class... Parameters>
struct layout_of<internal::working::engine<Parameters...>> : working_layout {};

}  // namespace todolist::invariants
