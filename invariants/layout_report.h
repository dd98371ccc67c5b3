// A layout's findings in the terms of a trace: by key, and with Q held to the history of accesses.
#pragma once

#include <cstddef>
#include <vector>

#include <todolist/verify/layout_findings.h>
#include <todolist/verify/violation.h>
#include "invariants/lists.h"

namespace todolist::invariants {

// The part of a report that is the same for every type of element.
class trace_findings : public layout_findings {
 public:
  // Q must be `right`, and then `others` more keys in any order.
  void expect_queue(const std::vector<trace_key>& right, std::size_t others = 0);

  violations found() const;

 protected:
  ~trace_findings() = default;

 private:
  virtual trace_key key_of(const void* element) const = 0;

  violations wrong_queue_;
};

// Element is the container's value_type.
template <class Element>
class layout_report final : public trace_findings {
 public:
  explicit layout_report(trace_key (*decode)(const Element&)) : decode_(decode) {}

 private:
  trace_key key_of(const void* element) const override {
    return decode_(*static_cast<const Element*>(element));
  }

  trace_key (*decode_)(const Element&);
};

}  // namespace todolist::invariants
