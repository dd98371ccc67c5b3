// Trims lists to the neighbourhood of one key, and pads the cells.
#include "conformance/judge/table.h"

#include <algorithm>
#include <cstddef>

#include "harness/text/numbers.h"

namespace todolist::conformance {
namespace {

using harness::trace_key;
using harness::trace_lists;
using key_list = std::vector<trace_key>;

constexpr std::size_t most_rows = 9;
constexpr std::size_t rows_below_focus = 2;
constexpr std::size_t longest_whole_list = 10;
constexpr std::ptrdiff_t keys_around_focus = 5;

// Such as "[.. 5 7 8 9 11 ..] of 406".
std::string near(const key_list& list, trace_key focus) {
  if (list.size() <= longest_whole_list) return harness::to_string(trace_lists{list});
  const auto at = std::ranges::find_if(list, [&](trace_key key) { return key >= focus; });
  const auto first =
      list.begin() + std::clamp(at - list.begin() - (keys_around_focus / 2), std::ptrdiff_t{0},
                                std::ssize(list) - keys_around_focus);
  const auto last = first + keys_around_focus;
  std::string text = harness::to_string(trace_lists{{first, last}});
  if (first != list.begin()) text.insert(1, ".. ");
  if (last != list.end()) text.insert(text.size() - 1, " ..");
  return text + " of " + harness::in_thousands(std::ssize(list));
}

bool differ_in(std::size_t i, const trace_lists& a, const trace_lists& b) {
  return i < std::min(a.size(), b.size()) ? a[i] != b[i] : i < std::max(a.size(), b.size());
}

}  // namespace

std::string side_by_side(const std::vector<column>& columns) {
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

std::optional<spot> lowest_difference(const trace_lists& expected, const trace_lists& actual) {
  if (expected.size() != actual.size()) return std::nullopt;
  for (std::size_t i = expected.size(); i-- > 0;) {
    const auto [wanted, got] = std::ranges::mismatch(expected[i], actual[i]);
    if (wanted != expected[i].end()) {
      return spot{i, got == actual[i].end() ? *wanted : std::min(*wanted, *got)};
    }
    if (got != actual[i].end()) return spot{i, *got};
  }
  return std::nullopt;
}

std::string lists_table(const std::vector<titled_lists>& versions, spot focus,
                        bool mark_differences) {
  std::size_t rows = 0;
  for (const auto& [title, lists] : versions) rows = std::max(rows, lists.size());
  const std::size_t end =
      std::min(rows, std::max(std::min(focus.list, rows) + rows_below_focus + 1, most_rows));
  const std::size_t begin = end - std::min(end, most_rows);

  std::vector<column> columns{{""}};
  for (const auto& [title, lists] : versions) {
    column& cells = columns.emplace_back(1, title);
    for (std::size_t i = begin; i < end; ++i) {
      cells.push_back(i < lists.size() ? near(lists[i], focus.key) : "-");
    }
  }
  columns.push_back({""});
  for (std::size_t i = begin; i < end; ++i) {
    columns.front().push_back("L_" + std::to_string(i));
    const bool differs = differ_in(i, versions.back().second, versions[versions.size() - 2].second);
    columns.back().emplace_back(mark_differences && differs ? "<- differs" : "");
  }
  const std::string left_out = std::to_string(rows - (end - begin));
  return side_by_side(columns) +
         (rows > most_rows ? "Lists left out: " + left_out + " of " + std::to_string(rows) + ".\n"
                           : "");
}

}  // namespace todolist::conformance
