// Draws a picture as SVG. The page behind it may be light or dark, so keys sit on filled boxes and
// everything else is in middle tones.
#pragma once

#include <algorithm>
#include <cstddef>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "conformance/draw/picture.h"

namespace todolist::conformance {

class svg_drawing {
 public:
  explicit svg_drawing(const picture& grid) : grid_(&grid) {
    int left = margin + label_width;
    for (const std::string& label : grid.labels) {
      const int width = label.empty() ? 14 : std::max(32, width_of(label) + 14);
      columns_.push_back({left, left + width});
      left += width + column_gap;
    }
  }

  std::string draw() {
    const bool has_search = !grid_->caption.empty();
    const int below_rows = top_of(grid_->rows.size());
    const int caption_width = has_search ? std::max(legend_width, width_of(grid_->caption)) : 0;
    const int width = std::max(columns_.back().right, margin + caption_width) + margin;
    const int height = below_rows + (has_search ? 42 : box_height - row_pitch) + margin;
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << R"(" height=")"
         << height << R"(" viewBox="0 0 )" << width << ' ' << height
         << R"(" font-family="sans-serif" font-size="14">)" << '\n'
         << "<title>The lists of a todolist" << (has_search ? "; " : "") << grid_->caption
         << "</title>\n";
    for (std::size_t i = 0; i < grid_->rows.size(); ++i) draw_row(i);
    if (has_search) draw_legend(below_rows);
    out_ << "</svg>\n";
    return out_.str();
  }

 private:
  static constexpr int margin = 8;
  static constexpr int label_width = 32;
  static constexpr int digit_width = 9;
  static constexpr int box_height = 26;
  static constexpr int column_gap = 24;
  static constexpr int row_pitch = 46;
  static constexpr int legend_width = 340;
  static constexpr const char* grey = "#768390";
  static constexpr const char* orange = "#d9730d";

  struct extent {
    int left, right;
    int middle() const { return (left + right) / 2; }
  };

  static int width_of(const std::string& text) {
    return digit_width * static_cast<int>(text.size());
  }
  static int top_of(std::size_t row) { return margin + (row_pitch * static_cast<int>(row)); }

  void draw_row(std::size_t i) {
    const std::vector<cell>& row = grid_->rows[i];
    const int top = top_of(i);
    const int baseline = top + 18;
    text(margin, baseline, grey, "start",
         R"(L<tspan dy="4" font-size="11">)" + std::to_string(i) + "</tspan>");
    std::size_t previous = 0;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == cell::absent) continue;
      const extent& at = columns_[column];
      if (column > 0) {
        const bool searched = row[previous] == cell::visited && row[column] != cell::node;
        link(columns_[previous].right, at.left, top + (box_height / 2),
             searched ? row[column] : cell::node);
      }
      if (i + 1 < grid_->rows.size()) {
        const bool taken =
            row[column] == cell::visited && grid_->rows[i + 1][column] == row[column];
        line(at.middle(), top + box_height, at.middle(), top_of(i + 1),
             taken ? cell::visited : cell::node);
      }
      box(at, top, box_height, row[column]);
      if (column > 0) text(at.middle(), baseline, "#1f2328", "middle", grid_->labels[column]);
      previous = column;
    }
  }

  void draw_legend(int top) {
    text(margin, top + 10, grey, "start", grid_->caption);
    int left = margin;
    for (const auto& [state, meaning] : {std::pair{cell::visited, "on the path"},
                                         {cell::compared, "compared only"},
                                         {cell::found, "found"}}) {
      box({left, left + 16}, top + 24, 16, state);
      text(left + 22, top + 37, grey, "start", meaning);
      left += 22 + width_of(meaning);
    }
  }

  static std::string stroke(cell state) {
    if (state == cell::node) return std::string(R"( stroke=")") + grey + '"';
    return std::string(R"( stroke=")") + orange + R"(" stroke-width="2.5")" +
           (state == cell::visited ? "" : R"( stroke-dasharray="4 3")");
  }

  void line(int x1, int y1, int x2, int y2, cell state) {
    out_ << R"(<path d="M)" << x1 << ' ' << y1 << 'L' << x2 << ' ' << y2 << '"' << stroke(state)
         << "/>\n";
  }

  void link(int from, int to, int y, cell state) {
    line(from, y, to - 7, y, state);
    out_ << R"(<path d="M)" << to - 1 << ' ' << y << R"(l-8 -4v8z" fill=")"
         << (state == cell::node ? grey : orange) << "\"/>\n";
  }

  void box(extent at, int top, int height, cell state) {
    const bool found = state == cell::found;
    const char* const fill = state == cell::visited ? "#ffc680" : "#eef1f4";
    out_ << R"(<rect x=")" << at.left << R"(" y=")" << top << R"(" width=")" << at.right - at.left
         << R"(" height=")" << height << R"(" rx="4" fill=")" << (found ? "#8ecbff" : fill) << '"'
         << (found ? R"( stroke="#1f7ad6" stroke-width="2.5")" : stroke(state)) << "/>\n";
  }

  void text(int x, int y, const char* colour, const char* anchor, const std::string& content) {
    out_ << R"(<text x=")" << x << R"(" y=")" << y << R"(" fill=")" << colour
         << R"(" text-anchor=")" << anchor << "\">" << content << "</text>\n";
  }

  const picture* grid_;
  std::vector<extent> columns_;
  std::ostringstream out_;
};

}  // namespace todolist::conformance
