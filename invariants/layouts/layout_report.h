// Collects what a layout's own check finds.
#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "invariants/lists.h"
#include "invariants/violation.h"

namespace todolist::invariants {

// For cached keys, which have no == of their own.
template <class T>
bool same_bytes(const T& a, const T& b) {
  return std::memcmp(&a, &b, sizeof(T)) == 0;
}

template <class Key>
class layout_report {
 public:
  explicit layout_report(trace_key (*decode)(const Key&)) : decode_(decode) {}

  // Returns `holds`, so that a check can stop before it follows a bad link.
  bool expect(bool holds, const char* fault, int list = no_list, const Key* key = nullptr) {
    if (!holds) add(fault, list, key);
    return holds;
  }

  // A working layout lists its Q, front first, to be compared with the history's.
  void next_in_queue(const Key& key) { queue_.push_back(decode_(key)); }

  void expect_queue(const std::vector<trace_key>& right) {
    if (queue_ == right) return;
    found_.push_back({property::layout,
                      no_list,
                      {},
                      "Q is " + to_string(trace_lists{queue_}) + ", but the accesses make it " +
                          to_string(trace_lists{right})});
  }

  const violations& found() const { return found_; }

 private:
  void add(const char* fault, int list, const Key* key) {
    const auto same_fault = [&](const violation& old) { return old.detail == fault; };
    if (std::any_of(found_.begin(), found_.end(), same_fault)) return;
    found_.push_back({property::layout, list, {}, fault});
    if (key != nullptr) found_.back().keys.push_back(std::to_string(decode_(*key)));
  }

  trace_key (*decode_)(const Key&);
  std::vector<trace_key> queue_;
  violations found_;
};

}  // namespace todolist::invariants
