// Collects what a layout's own check finds.
#pragma once

#include <cstddef>
#include <cstring>
#include <optional>
#include <vector>

#include "invariants/lists.h"
#include "invariants/violation.h"

namespace todolist::invariants {

// For cached keys, which have no == of their own.
template <class T>
bool same_bytes(const T& a, const T& b) {
  return std::memcmp(&a, &b, sizeof(T)) == 0;
}

// The part of a report that is the same for every type of element.
class layout_findings {
 public:
  // Q must be `right`, and then `others` more keys in any order.
  void expect_queue(const std::vector<trace_key>& right, std::size_t others = 0);

  const violations& found() const { return found_; }

 protected:
  void add(const char* fault, int list, std::optional<trace_key> key);

  std::vector<trace_key> queue_;

 private:
  violations found_;
};

// Element is the container's value_type.
template <class Element>
class layout_report : public layout_findings {
 public:
  explicit layout_report(trace_key (*decode)(const Element&)) : decode_(decode) {}

  // Returns `holds`, so that a check can stop before it follows a bad link.
  bool expect(bool holds, const char* fault, int list = no_list, const Element* at = nullptr) {
    if (!holds) add(fault, list, at == nullptr ? std::nullopt : std::optional(decode_(*at)));
    return holds;
  }

  // A working layout lists its Q, front first, to be compared with the history's.
  void next_in_queue(const Element& element) { queue_.push_back(decode_(element)); }

 private:
  trace_key (*decode_)(const Element&);
};

}  // namespace todolist::invariants
