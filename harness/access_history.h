// Working-set numbers, from the accesses themselves rather than from a container's Q.
#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include "harness/trace.h"

namespace todolist::harness {

// Each member takes O(log m) time after m accesses.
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

}  // namespace todolist::harness
