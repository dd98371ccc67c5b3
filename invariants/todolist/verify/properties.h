// Judges a todolist by its lists alone: order, height, Properties 1 to 4 and space.
//
// Each check reports its first violation in each list, and takes linear time. A list may hold
// copies, which cannot say which of several equal keys they stand for. That is left to the layout's
// check, and here the Properties must hold for some choice.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "todolist/verify/bounds.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

// L_0 first.
template <class Key>
using lists_of = std::vector<std::vector<Key>>;

inline std::string excess(std::size_t actual, const char* things, std::size_t most) {
  return std::to_string(actual) + ' ' + things + ", but the bound is " + std::to_string(most);
}

inline violations check_height(const bounds& limits, int height, std::size_t n) {
  const int least = limits.least_height(n);
  if (height == least || height == least + 1) return {};
  return {{property::height,
           no_list,
           {},
           "h is " + std::to_string(height) + ", but n = " + std::to_string(n) + " needs " +
               std::to_string(least) + " or " + std::to_string(least + 1)}};
}

// Keys has before(a, b), and text(key), which is empty for a key that cannot be shown.
template <class Key, class Keys>
class list_checker {
  using list = std::vector<Key>;

 public:
  list_checker(const Keys& keys, bool may_be_equal, violations& found, list* named)
      : keys_(keys), may_be_equal_(may_be_equal), found_(found), named_(named) {}

  void check_order(const list& tested, int i) {
    for (std::size_t at = 1; at < tested.size(); ++at) {
      if (may_be_equal_ ? keys_.before(tested[at], tested[at - 1])
                        : !keys_.before(tested[at - 1], tested[at])) {
        return add(property::order, i, tested, at - 1, at, "not increasing");
      }
    }
  }

  void check_top(const list& top, std::size_t most) {
    if (top.size() <= most) return;
    add(property::small_top, 0, top, most - 1, most, excess(top.size(), "keys", most));
  }

  void check_subset(const list& part, const list& whole, property rule, int i, const char* detail) {
    std::size_t in_whole = 0;
    for (std::size_t at = 0; at < part.size(); ++at) {
      if (!pass(whole, in_whole, part[at])) return add(rule, i, part, at, at, detail);
    }
  }

  void check_gaps(const list& above, const list& tested, int i) {
    std::size_t in_above = 0;
    bool last_rose = true;
    for (std::size_t at = 0; at < tested.size(); ++at) {
      // The best choice among equal keys is to rise as late as can be.
      const bool can_wait = may_be_equal_ && last_rose && at + 1 < tested.size() &&
                            !keys_.before(tested[at], tested[at + 1]);
      const bool rises = !can_wait && pass(above, in_above, tested[at]);
      if (!rises && !last_rose) {
        return add(property::gaps, i, tested, at - 1, at, "neither neighbour is in the list above");
      }
      last_rose = rises;
    }
  }

 private:
  // Moves `at` past the keys up to x, and says whether x was among them.
  bool pass(const list& sorted, std::size_t& at, const Key& x) const {
    for (; at < sorted.size(); ++at) {
      if (sorted[at] != x && keys_.before(sorted[at], x)) continue;
      if (sorted[at] != x && keys_.before(x, sorted[at])) return false;
      ++at;
      return true;
    }
    return false;
  }

  void add(property rule, int i, const list& keys, std::size_t first, std::size_t last,
           std::string detail) {
    violation one{rule, i, {}, std::move(detail), first == last ? "position " : "positions "};
    one.place += std::to_string(first);
    if (first != last) one.place.append(" and ").append(std::to_string(last));
    for (std::size_t at = first; at <= last; ++at) {
      if (std::string text = keys_.text(keys[at]); !text.empty()) one.keys.push_back(text);
      if (named_ != nullptr) named_->push_back(keys[at]);
    }
    found_.push_back(std::move(one));
  }

  const Keys& keys_;
  bool may_be_equal_;
  violations& found_;
  list* named_;
};

// `contents` are the keys that the set should hold, in order. A Key is a plain value or an address.
// `named` collects the keys at which the violations lie.
template <class Key, class Keys>
violations check_properties(const bounds& limits, const lists_of<Key>& lists,
                            const std::vector<Key>& contents, const Keys& keys,
                            bool may_be_equal = false, std::vector<Key>* named = nullptr) {
  if (lists.empty()) return {{property::height, no_list, {}, "even an empty todolist has L_0"}};
  const int h = static_cast<int>(lists.size()) - 1;
  const auto list = [&](int i) -> auto& { return lists[static_cast<std::size_t>(i)]; };

  violations found;
  list_checker<Key, Keys> checker(keys, may_be_equal, found, named);
  for (int i = 0; i <= h; ++i) checker.check_order(list(i), i);
  if (!found.empty()) return found;  // The other checks rely on order.

  found = check_height(limits, h, contents.size());
  checker.check_top(list(0), limits.most_in_top());
  for (int i = 1; i <= h; ++i) {
    checker.check_subset(list(i - 1), list(i), property::nesting, i - 1, "not in the list below");
    checker.check_gaps(list(i - 1), list(i), i);
  }
  checker.check_subset(contents, list(h), property::contents, h, "missing from the bottom list");
  checker.check_subset(list(h), contents, property::contents, h, "not a key of the set");

  std::size_t nodes = 0;
  for (const auto& one : lists) nodes += one.size();
  const std::size_t most = limits.most_nodes(contents.size());
  if (nodes > most) found.push_back({property::space, no_list, {}, excess(nodes, "nodes", most)});
  return found;
}

}  // namespace todolist::invariants
