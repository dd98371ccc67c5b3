// What there is to draw: a grid with a row for each list and a column for each key.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/checks.h"

namespace todolist::conformance {

enum class cell : std::uint8_t {
  absent,
  node,
  visited,   // The search stood on it.
  compared,  // The search compared its key, and stayed behind.
  found,
};

// Column 0 is the sentinels'.
struct picture {
  std::vector<std::string> labels;
  std::vector<std::vector<cell>> rows;
  std::string caption;  // Empty unless there is a search.
};

// Marks the full search that find makes with a binary comparator.
inline void mark_search(picture& grid, const trace_lists& lists, kind structure, trace_key x) {
  const std::vector<trace_key>& keys = lists.back();
  const std::vector<comparison> made = full_search(lists, structure, request::find(x));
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
  grid.caption = "find " + std::to_string(x) + (found ? ": found" : ": absent") + " after " +
                 std::to_string(made.size()) + (made.size() == 1 ? " comparison" : " comparisons");
}

inline picture picture_of(const trace_lists& lists, kind structure,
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
  if (sought) mark_search(grid, lists, structure, *sought);
  return grid;
}

inline std::string framed(const std::string& label, cell state) {
  if (state == cell::visited) return '[' + label + ']';
  if (state == cell::compared) return '(' + label + ')';
  if (state == cell::found) return '<' + label + '>';
  return ' ' + label + ' ';  // The space keeps a link apart from a minus sign.
}

inline std::string as_text(const picture& grid) {
  const std::size_t margin = std::to_string(grid.rows.size() - 1).size() + 3;
  std::string text;
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    const std::vector<cell>& row = grid.rows[i];
    std::string line = "L_" + std::to_string(i);
    line.resize(margin, ' ');
    line += framed("*", row[0]);
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::string node = framed(grid.labels[column], row[column]);
      line += '-' + (row[column] == cell::absent ? std::string(node.size(), '-') : node);
    }
    text += line.substr(0, line.find_last_not_of("- ") + 1) + '\n';
  }
  if (grid.caption.empty()) return text;
  return text + grid.caption + "; [on the path] (compared only) <found>\n";
}

}  // namespace todolist::conformance
