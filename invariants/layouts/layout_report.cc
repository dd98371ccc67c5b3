#include "invariants/layouts/layout_report.h"

#include <algorithm>
#include <string>

namespace todolist::invariants {

void layout_findings::expect_queue(const std::vector<trace_key>& right, std::size_t others) {
  if (queue_.size() == right.size() + others &&
      std::equal(right.begin(), right.end(), queue_.begin())) {
    return;
  }
  found_.push_back({property::layout,
                    no_list,
                    {},
                    "Q is " + to_string(trace_lists{queue_}) + ", but the accesses make it " +
                        to_string(trace_lists{right}) +
                        (others == 0 ? "" : " and " + std::to_string(others) + " more")});
}

void layout_findings::add(const char* fault, int list, std::optional<trace_key> key) {
  const auto same_fault = [&](const violation& old) { return old.detail == fault; };
  if (std::any_of(found_.begin(), found_.end(), same_fault)) return;
  found_.push_back({property::layout, list, {}, fault});
  if (key) found_.back().keys.push_back(std::to_string(*key));
}

}  // namespace todolist::invariants
