// Lays out columns of text, and several versions of the lists.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/text/line_reader.h"

namespace todolist::conformance {

using column = std::vector<std::string>;  // A title, then the cells.

inline std::string side_by_side(const std::vector<column>& columns) {
  column lines;
  std::size_t indent = 0;
  for (const column& cells : columns) {
    lines.resize(std::max(lines.size(), cells.size()));
    std::size_t width = 0;
    for (std::size_t row = 0; row < cells.size(); ++row) {
      lines[row].resize(indent, ' ');
      lines[row] += cells[row];
      width = std::max(width, cells[row].size());
    }
    indent += width + 3;
  }
  std::string table;
  for (const std::string& line : lines) table += line + '\n';
  return table;
}

// The part of the lists that is worth showing.
struct spot {
  std::size_t list = 0;
  trace_key key = 0;
};

// So many keys from `first` on, as in "[.. 5 7 8 9 11 ..] of 406", or all of a short list.
inline std::string part_of(const std::vector<trace_key>& list, std::ptrdiff_t first,
                           std::ptrdiff_t shown) {
  if (std::ssize(list) <= 2 * shown) return to_string(trace_lists{list});
  first = std::clamp<std::ptrdiff_t>(first, 0, std::ssize(list) - shown);
  std::string text = to_string(trace_lists{{list.begin() + first, list.begin() + first + shown}});
  if (first > 0) text.insert(1, ".. ");
  if (first + shown < std::ssize(list)) text.insert(text.size() - 1, " ..");
  return text + " of " + in_thousands(list.size());
}

inline std::string near(const std::vector<trace_key>& list, trace_key focus) {
  const auto at = std::ranges::find_if(list, [&](trace_key key) { return key >= focus; });
  return part_of(list, at - list.begin() - 2, 5);
}

using titled_lists = std::pair<std::string, trace_lists>;

// Of many lists, or a long one, it shows only what is near `focus`. It can mark the rows in which
// the last two versions differ.
inline std::string lists_table(const std::vector<titled_lists>& versions, spot focus,
                               bool mark_differences) {
  constexpr std::size_t most_rows = 9;
  std::size_t rows = 0;
  for (const auto& [title, lists] : versions) rows = std::max(rows, lists.size());
  const std::size_t end = std::min(rows, std::max(focus.list + 3, most_rows));
  const trace_lists& actual = versions.back().second;
  const trace_lists& expected = versions[versions.size() - 2].second;

  std::vector<column> columns{{""}};
  for (const auto& [title, lists] : versions) columns.push_back({title});
  columns.push_back({""});
  for (std::size_t i = end - std::min(end, most_rows); i < end; ++i) {
    auto cells = columns.begin();
    (cells++)->push_back("L_" + std::to_string(i));
    for (const auto& [title, lists] : versions) {
      (cells++)->push_back(i < lists.size() ? near(lists[i], focus.key) : "-");
    }
    const auto [fewer, more] = std::minmax({actual.size(), expected.size()});
    const bool differs = i < fewer ? actual[i] != expected[i] : i < more;
    cells->emplace_back(mark_differences && differs ? "<- differs" : "");
  }
  if (rows <= most_rows) return side_by_side(columns);
  return side_by_side(columns) + "Lists left out: " + std::to_string(rows - most_rows) + " of " +
         std::to_string(rows) + ".\n";
}

}  // namespace todolist::conformance
