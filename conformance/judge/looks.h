// When to ask a port for its lists. A look takes linear time, so a large set cannot have one after
// every request.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

inline constexpr std::size_t always_look_up_to = 64;  // keys

// For each request of a trace, whether a look follows it.
using looks = std::vector<bool>;

// Whether it is an insert, erase, find or lower_bound.
inline bool has_key(const harness::request& asked) {
  return asked.action != harness::verb::start && asked.action != harness::verb::lists;
}

// n after each request. Here and below, the trace begins with a start.
std::vector<std::size_t> sizes_after(const harness::trace& requests);

// Every n/8 requests, or every n if `sparse`, and at the end of each trace. Also whenever h
// changes: a wrong threshold shows only until the next full rebuild.
looks usual_looks(const harness::trace& requests, bool sparse);

// At most `count`, evenly spaced from request `first` on, of which one is at the very end.
looks spread_looks(std::size_t length, std::size_t first, std::size_t count);

}  // namespace todolist::conformance
