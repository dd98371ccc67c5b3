#include "invariants/layout_report.h"

#include <algorithm>
#include <string>

namespace todolist::invariants {

void trace_findings::expect_queue(const std::vector<trace_key>& right, std::size_t others) {
  std::vector<trace_key> keys;
  keys.reserve(queue().size());
  for (const void* element : queue()) keys.push_back(key_of(element));
  if (keys.size() == right.size() + others &&
      std::equal(right.begin(), right.end(), keys.begin())) {
    return;
  }
  wrong_queue_.push_back({property::layout,
                          no_list,
                          {},
                          "Q is " + to_string(trace_lists{keys}) + ", but the accesses make it " +
                              to_string(trace_lists{right}) +
                              (others == 0 ? "" : " and " + std::to_string(others) + " more")});
}

violations trace_findings::found() const {
  violations all;
  for (const auto& [fault, element] : findings()) {
    all.push_back(fault);
    if (element != nullptr) all.back().keys.push_back(std::to_string(key_of(element)));
  }
  all.insert(all.end(), wrong_queue_.begin(), wrong_queue_.end());
  return all;
}

}  // namespace todolist::invariants
