// What the answers should be: a standard set, and the history of its accesses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "harness/trace.h"

namespace todolist::harness {

// Working-set numbers, from the accesses themselves rather than from a container's Q. Each member
// takes O(log m) time after m accesses.
class access_history {
 public:
  void record(trace_key x) {
    std::size_t& time = last_access_[x];
    if (time != 0) {
      for (std::size_t t = time; t < latest_.size(); t += span(t)) --latest_[t];
    }
    time = latest_.size();
    latest_.push_back(1 + latest_until(time - 1) - latest_until(time - span(time)));
  }

  // w(x): the distinct keys accessed since x last was, x included. Empty if x never was.
  std::optional<std::size_t> w(trace_key x) const {
    const std::size_t time = last_access(x);
    if (time == 0) return std::nullopt;
    return last_access_.size() - latest_until(time - 1);
  }

  // Greater for a later access, and 0 if there was none.
  std::size_t last_access(trace_key x) const {
    const auto found = last_access_.find(x);
    return found == last_access_.end() ? 0 : found->second;
  }

 private:
  static std::size_t span(std::size_t time) { return time & (~time + 1); }

  std::size_t latest_until(std::size_t time) const {
    std::size_t count = 0;
    for (; time > 0; time -= span(time)) count += latest_[time];
    return count;
  }

  std::unordered_map<trace_key, std::size_t> last_access_;  // Times count from 1.
  // A Fenwick tree: of the span(t) accesses up to time t, how many are still their key's latest.
  std::vector<std::size_t> latest_{0};
};

class model {
 public:
  explicit model(kind structure = default_kind, bool has_equal_keys = false)
      : structure_(structure), has_equal_keys_(has_equal_keys) {}

  // Does an insert, erase, find or lower_bound, and returns the right reply with no comparisons.
  reply apply(const request& asked) {
    reply right{.action = asked.action};
    const auto bound = keys_.lower_bound(asked.key);
    right.yes = bound != keys_.end() && (*bound == asked.key || asked.action == verb::lower_bound);
    if (asked.action == verb::insert) right.yes = !right.yes || has_equal_keys_;
    if (right.yes && asked.action == verb::insert) keys_.insert(bound, asked.key);
    if (right.yes && asked.action == verb::erase) keys_.erase(bound);
    if (right.yes && asked.action == verb::lower_bound) right.key = *bound;
    const bool accessed = asked.action == verb::insert || (asked.action == verb::find && right.yes);
    if (accessed && structure_ == kind::working) history_.record(asked.key);
    return right;
  }

  const std::multiset<trace_key>& keys() const { return keys_; }
  const access_history& history() const { return history_; }  // Empty for a plain todolist.

  // What bounds the comparisons of a request that is yet to be applied, at the greatest height.
  search_facts facts_of(const request& asked, const bounds& limits) const {
    const bool tests_equality = asked.action != verb::lower_bound;
    const bool hits = structure_ == kind::working && tests_equality && keys_.contains(asked.key);
    return {limits.least_height(keys_.size()) + 1, tests_equality,
            hits ? history_.w(asked.key) : std::nullopt};
  }

  // A working-todolist's keys, most recently accessed first.
  std::vector<trace_key> queue() const {
    if (structure_ == kind::plain) return {};
    std::vector<std::pair<std::size_t, trace_key>> by_time;
    for (const trace_key key : keys_) {
      if (const std::size_t time = history_.last_access(key)) by_time.emplace_back(time, key);
    }
    std::sort(by_time.rbegin(), by_time.rend());
    std::vector<trace_key> order;
    for (const auto& [time, key] : by_time) order.push_back(key);
    return order;
  }

  // From now on no key is owed a place, nor is in queue(), until it is accessed again.
  void forget_accesses() { history_ = {}; }

 private:
  kind structure_;
  bool has_equal_keys_;
  std::multiset<trace_key> keys_;
  access_history history_;
};

}  // namespace todolist::harness
