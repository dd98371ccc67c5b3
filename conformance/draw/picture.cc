// Puts the keys in columns, and follows a search through them.
#include "conformance/draw/picture.h"

#include <algorithm>

namespace todolist::conformance {
namespace {

using invariants::trace_key;

bool is_square(std::size_t i) {
  std::size_t root = 0;
  while (root * root < i) ++root;
  return root * root == i;
}

// The column of the node after `at`, or the row's size.
std::size_t next_in(const std::vector<cell>& row, std::size_t at) {
  ++at;
  while (at < row.size() && row[at] == cell::absent) ++at;
  return at;
}

// Marks the cells, and returns the reply that find would give.
invariants::reply mark_search(picture& grid, const std::vector<trace_key>& keys, bool working,
                              trace_key x) {
  invariants::reply result{.action = invariants::verb::find};
  std::size_t at = 0;
  for (std::size_t i = 0; i < grid.rows.size() && !result.yes; ++i) {
    std::vector<cell>& row = grid.rows[i];
    std::size_t next = next_in(row, at);
    row[at] = cell::visited;
    for (bool may_step = true; may_step && next < row.size();) {
      ++result.comparisons;
      const bool below = keys[next - 1] < x;
      row[next] = below ? cell::visited : cell::compared;
      if (below) at = next;
      next = next_in(row, at);
      may_step = below && working && i == 0;
    }
    const bool tests_equality = i + 1 == grid.rows.size() || (working && is_square(i));
    if (tests_equality && next < row.size()) {
      ++result.comparisons;
      result.yes = keys[next - 1] == x;
      row[next] = result.yes ? cell::found : cell::compared;
    }
  }
  return result;
}

}  // namespace

picture picture_of(const invariants::trace_lists& lists, invariants::kind structure,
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
    const auto result = mark_search(grid, keys, structure == invariants::kind::working, *sought);
    grid.caption = "find " + std::to_string(*sought) + ": " + (result.yes ? "found" : "absent") +
                   " after " + std::to_string(result.comparisons) +
                   (result.comparisons == 1 ? " comparison" : " comparisons");
  }
  return grid;
}

}  // namespace todolist::conformance
