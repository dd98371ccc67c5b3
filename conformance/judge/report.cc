// Replays a fault's trace on the reference, and lays out the result.
#include "conformance/judge/report.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <sstream>
#include <utility>
#include <vector>

#include "conformance/judge/settling.h"
#include "conformance/vectors.h"

namespace todolist::conformance {
namespace {

using invariants::request;
using invariants::trace_lists;
using invariants::verb;

using column = std::vector<std::string>;  // A title, then a cell for each list.

std::string as_comments(std::string text) {
  std::replace(text.begin(), text.end(), '\r', '\n');  // A lone CR would end the comment.
  std::erase(text, '\0');
  std::istringstream lines(text);
  std::string comments;
  for (std::string line; std::getline(lines, line);) {
    line.erase(line.find_last_not_of(' ') + 1);
    comments += line.empty() ? "#\n" : "# " + line + '\n';
  }
  return comments;
}

column column_of(const std::string& title, const trace_lists& lists) {
  column cells{title};
  for (const auto& list : lists) cells.push_back(invariants::to_string(trace_lists{list}));
  return cells;
}

// Marks the rows in which the last two columns differ, if asked to.
std::string side_by_side(std::vector<column> columns, bool mark_differences) {
  std::size_t rows = 0;
  for (const column& cells : columns) rows = std::max(rows, cells.size());
  for (column& cells : columns) cells.resize(rows, "-");

  column labels{""};
  column marks{""};
  for (std::size_t row = 1; row < rows; ++row) {
    labels.push_back("L_" + std::to_string(row - 1));
    const bool differs = columns.back()[row] != columns[columns.size() - 2][row];
    marks.emplace_back(mark_differences && differs ? "<- differs" : "");
  }
  columns.insert(columns.begin(), labels);
  columns.push_back(marks);

  column lines(rows);
  for (const column& cells : columns) {
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, cell.size() + 3);
    for (std::size_t row = 0; row < rows; ++row) {
      lines[row] += cells[row] + std::string(width - cells[row].size(), ' ');
    }
  }
  std::string table;
  for (const std::string& line : lines) table += line + '\n';
  return table;
}

}  // namespace

std::string report(const std::string& heading, const fault& found, bool any_shape) {
  const invariants::trace& requests = found.requests;
  const auto last = std::find_if(requests.rbegin(), requests.rend(),
                                 [](const request& asked) { return asked.action != verb::lists; });
  invariants::lockstep linked(reference());
  std::optional<settling> step;
  std::string text = as_comments(heading);
  for (const request& asked : requests) {
    if (&asked == &*last && asked.action != verb::start) {
      const request& start = linked.history().front();
      step = settling_for({start.structure, start.eps}, linked.lists_of_subject("linked"), asked);
    }
    linked.quick_step(asked);
    text += annotated(to_string(asked), linked.reply_of("linked")) + '\n';
  }

  text += "#\n" + as_comments(found.explanation);
  if (found.lists) {
    std::vector<column> columns;
    if (step && !any_shape) {
      text += as_comments("After '" + to_string(*last) + "', " + to_string(*step) + ".");
      if (step->rule != 0) columns.push_back(column_of("before settling", step->spliced));
    }
    columns.push_back(
        column_of(any_shape ? "one valid shape" : "expected", linked.lists_of_subject("linked")));
    columns.push_back(column_of("the port", *found.lists));
    text += "#\n" + as_comments(side_by_side(std::move(columns), !any_shape));
  }
  if (!found.error_output.empty()) {
    text += "#\n" + as_comments("The port's standard error ends with:\n" + found.error_output);
  }
  return text;
}

}  // namespace todolist::conformance
