// A todolist on plain vectors that can follow the paper's text where this project departs from it.
// With no switch set it holds the same lists as the linked pair.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <unordered_map>
#include <utility>
#include <vector>

#include "harness/trace.h"
#include "todolist/verify/bounds.h"

namespace todolist::proptests {

// Each switch takes one rule as the paper prints it.
struct as_printed {
  bool grows_past_ceiling = false;      // h grows when n > ⌈(2 - ε)^h⌉.
  bool grows_by_one = false;            // h grows by one.
  bool shrinks_below_ceiling = false;   // h shrinks by one when n < ⌈(2 - ε)^(h-2)⌉.
  bool space_sums_to_n = false;         // The space rule sums |L_1| to |L_n|.
  bool starts_at_half_epsilon = false;  // A working rebuild starts where |L_i| <= (2 - ε/2)^i.
  bool labels_up_to_j = false;          // L_(j-1) takes labels up to (2 - ε)^j.
  bool rebuilds_every_access = false;
  bool equality_only_at_squares = false;
  bool fills_with_even_positions = false;  // "Every second value", whichever keys are recent.
};

class paper_model {
 public:
  paper_model(invariants::kind structure, double eps) : limits_(structure, eps), eps_(eps) {}

  as_printed reading;

  // Returns the reply's yes or no. Takes insert, erase and find.
  bool apply(const harness::request& asked) {
    using harness::verb;
    const key x = asked.key;
    const bool present = finds(x);
    if (!present && asked.action != verb::insert) return false;
    if (present && asked.action != verb::erase && !working()) return asked.action == verb::find;

    if (present) queue_.erase(std::prev(std::find(queue_.rbegin(), queue_.rend(), x).base()));
    if (asked.action == verb::erase) {
      for (auto& list : lists_) std::erase(list, x);
      const auto successor = std::upper_bound(lists_.back().begin(), lists_.back().end(), x);
      if (successor != lists_.back().end()) raise(*successor);
    } else {
      queue_.push_back(x);
      raise(x);
    }
    settle();
    return asked.action != verb::insert || !present;
  }

  const harness::trace_lists& lists() const { return lists_; }
  std::size_t work() const { return work_; }  // Nodes that rebuilds have walked.
  bool stuck() const { return stuck_; }  // Whether a partial rebuild found no list to start at.

 private:
  using key = harness::trace_key;

  int height() const { return static_cast<int>(lists_.size()) - 1; }
  bool working() const { return limits_.structure() == invariants::kind::working; }

  // The lists nest, so only the last one that tests for equality matters.
  bool finds(key x) const {
    const int root = static_cast<int>(std::sqrt(height()));
    const auto& list = lists_[reading.equality_only_at_squares ? root * root : height()];
    return std::binary_search(list.begin(), list.end(), x);
  }

  void raise(key x) {
    for (auto& list : lists_) {
      const auto at = std::lower_bound(list.begin(), list.end(), x);
      if (at == list.end() || *at != x) list.insert(at, x);
    }
  }

  void settle() {
    if (const int h = settled_height(); h != height()) {
      std::vector<key> keys = std::move(lists_.back());
      lists_.assign(h + 1, {});
      lists_.back() = std::move(keys);
      rebuild(h);
    } else if (!working() && counted_space() > 4 * lists_.back().size()) {
      rebuild(h);
    } else if (lists_.front().size() > limits_.most_in_top() || reading.rebuilds_every_access) {
      int i = 0;
      while (i <= h && static_cast<double>(lists_[i].size()) > most_to_start_from(i)) ++i;
      stuck_ = stuck_ || (i > h && !reading.starts_at_half_epsilon);
      rebuild(std::min(i, h));
    }
  }

  int settled_height() const {
    const int h = height();
    const auto n = static_cast<double>(lists_.back().size());
    const int least = limits_.least_height(lists_.back().size());
    if (h < least) {
      if (reading.grows_past_ceiling && n <= std::ceil(std::pow(2 - eps_, h))) return h;
      return reading.grows_by_one ? h + 1 : least;
    }
    if (reading.shrinks_below_ceiling) {
      return h > 0 && n < std::ceil(std::pow(2 - eps_, h - 2)) ? h - 1 : h;
    }
    return std::min(h, least + 1);
  }

  std::size_t counted_space() const {
    std::size_t sum = 0;
    for (std::size_t i = 0; i < lists_.size(); ++i) {
      if (!reading.space_sums_to_n || (i >= 1 && i <= lists_.back().size()))
        sum += lists_[i].size();
    }
    return sum;
  }

  double most_to_start_from(int i) const {
    if (reading.starts_at_half_epsilon) return std::pow(2 - eps_ / 2, i);
    return static_cast<double>(working() ? limits_.room(i) : limits_.cap(i));
  }

  void rebuild(int i) {
    std::unordered_map<key, std::size_t> labels;
    if (working() && i > 0) {
      const std::size_t labelled = std::min(queue_.size(), limits_.cap(i - 1));
      for (std::size_t label = 1; label <= labelled; ++label) {
        labels[queue_[queue_.size() - label]] = label;
      }
    }
    for (int j = i; j > 0; --j) {
      const std::size_t recent = limits_.cap(reading.labels_up_to_j ? j : j - 1);
      lists_[j - 1].clear();
      bool fills = false;
      for (const key x : lists_[j]) {
        const auto label = labels.find(x);
        const bool take = fills || (label != labels.end() && label->second <= recent);
        if (take) lists_[j - 1].push_back(x);
        fills = reading.fills_with_even_positions ? !fills : !take;
      }
      work_ += lists_[j].size();
    }
  }

  invariants::bounds limits_;
  double eps_;
  harness::trace_lists lists_{{}};
  std::vector<key> queue_;  // Q, front last
  std::size_t work_ = 0;
  bool stuck_ = false;
};

}  // namespace todolist::proptests
