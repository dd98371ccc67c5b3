// The lists of a todolist that plays a trace, as plain data.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <todolist/verify/properties.h>

namespace todolist::invariants {

// The keys of every trace. Other key types stand for these.
using trace_key = std::int64_t;
using trace_lists = lists_of<trace_key>;

// As in `[] [8] [3 8]`.
std::string to_string(const trace_lists& lists);

template <class Set>
lists_of<typename Set::key_type> copy_lists(const Set& set) {
  lists_of<typename Set::key_type> lists;
  for (int i = 0; i <= set.height(); ++i) {
    auto& list = lists.emplace_back();
    for (const auto& key : set.level(i)) list.push_back(key);
  }
  return lists;
}

}  // namespace todolist::invariants
