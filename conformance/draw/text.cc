// Draws a picture in ASCII.
#include <cstddef>
#include <string>

#include "conformance/draw/picture.h"

namespace todolist::conformance {
namespace {

std::string framed(const std::string& label, cell state) {
  if (state == cell::visited) return '[' + label + ']';
  if (state == cell::compared) return '(' + label + ')';
  if (state == cell::found) return '<' + label + '>';
  return ' ' + label + ' ';  // The space keeps a link apart from a minus sign.
}

}  // namespace

std::string as_text(const picture& grid) {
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
