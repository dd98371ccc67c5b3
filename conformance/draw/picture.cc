// Puts the keys in columns, and follows a search through them.
#include "conformance/draw/picture.h"

#include <algorithm>

#include "harness/full_search.h"

namespace todolist::conformance {
namespace {

using harness::trace_key;

// Marks the cells, and returns the reply that find would give.
harness::reply mark_search(picture& grid, const harness::trace_lists& lists,
                           invariants::kind structure, trace_key x) {
  const std::vector<trace_key>& keys = lists.back();
  const std::vector<harness::comparison> made =
      full_search(lists, structure, harness::request::find(x));
  bool found = false;
  std::size_t at = 0;
  auto next = made.begin();
  for (std::size_t i = 0; i < grid.rows.size() && !found; ++i) {
    std::vector<cell>& row = grid.rows[i];
    row[at] = cell::visited;
    for (; next != made.end() && next->list == i; ++next) {
      const std::size_t column = 1 + (std::ranges::lower_bound(keys, next->key) - keys.begin());
      if (next->key < x) at = column;
      found = next->tests_equality && next->key == x;
      row[column] = next->key < x ? cell::visited : cell::compared;
      if (found) row[column] = cell::found;
    }
  }
  return {.action = harness::verb::find, .yes = found, .comparisons = made.size()};
}

}  // namespace

picture picture_of(const harness::trace_lists& lists, invariants::kind structure,
                   std::optional<trace_key> sought) {
  const std::vector<trace_key>& keys = lists.back();
  picture grid;
  grid.labels.emplace_back();
  for (const trace_key key : keys) grid.labels.push_back(std::to_string(key));
  for (const auto& list : lists) {
    std::vector<cell>& row = grid.rows.emplace_back(1, cell::node);
    for (const trace_key key : keys) {
      row.push_back(std::binary_search(list.begin(), list.end(), key) ? cell::node : cell::absent);
    }
  }
  if (sought) {
    const auto result = mark_search(grid, lists, structure, *sought);
    grid.caption = "find " + std::to_string(*sought) + ": " + (result.yes ? "found" : "absent") +
                   " after " + std::to_string(result.comparisons) +
                   (result.comparisons == 1 ? " comparison" : " comparisons");
  }
  return grid;
}

}  // namespace todolist::conformance
