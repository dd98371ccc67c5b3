// All that verify() reads out of a container, and the verdict on it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/properties.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

struct snapshot {
  std::size_t size = 0;               // as size() has it
  std::vector<const void*> contents;  // the keys, as iteration meets them
  lists_of<const void*> lists;
};

inline violations layout_violations(const layout_findings& layout, const snapshot& seen,
                                    const any_keys& keys) {
  violations found;
  for (auto [fault, element] : layout.findings()) {
    if (element != nullptr && layout.is_safe_to_walk()) {
      const void* const key = keys.key_in(element);
      const auto index = std::find(seen.contents.begin(), seen.contents.end(), key);
      fault.place = "element " + std::to_string(index - seen.contents.begin());
      if (std::string text = keys.text(key); !text.empty()) fault.keys.push_back(text);
    }
    found.push_back(std::move(fault));
  }
  return found;
}

inline violations check_snapshot(const bounds& limits, const snapshot& seen,
                                 const layout_findings& layout, const any_keys& keys) {
  const std::size_t n = seen.contents.size();
  for (std::size_t at = 0; at < n; ++at) {
    if (!keys.before(seen.contents[at], seen.contents[at])) continue;
    return {{property::order,
             static_cast<int>(seen.lists.size()) - 1,
             {},
             "the comparator puts a key before itself",
             "position " + std::to_string(at)}};
  }
  violations found = check_properties(limits, seen.lists, seen.contents, keys);
  const auto expect_all = [&](property rule, const char* counter, std::size_t count) {
    if (count == n) return;
    found.push_back(
        {rule,
         no_list,
         {},
         counter + std::to_string(count) + " keys, but iteration meets " + std::to_string(n)});
  };
  expect_all(property::contents, "size() counts ", seen.size);
  if (limits.structure() == kind::working) {
    expect_all(property::layout, "Q has ", layout.queue().size());
  }
  return found;
}

}  // namespace todolist::invariants
