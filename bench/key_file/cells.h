// The lines of a key file, the cells that they split into, and what a cell looks like.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace todolist::bench {

// A line, or a cell of one.
struct placed_text {
  std::string text;
  std::size_t line;
};

struct table_row {
  std::vector<std::string> cells;  // unquoted, and without space at either end
  std::size_t line;

  std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : std::string_view();
  }

  std::size_t filled_cells() const;
};

// Splits as CSV does: a cell in double quotes may hold the separator, line ends and doubled quotes.
// Any other quote is an ordinary character. Rows whose cells are all empty are left out. A run of
// spaces is one separator, and a bar that starts a line is a border.
std::vector<table_row> split_rows(std::span<const placed_text> lines, char separator);

// What is between the quotes, if `text` is one value in double or single quotes.
std::optional<std::string> unquoted(std::string_view text);

// Whether a spreadsheet could have written this for a number: 12, "12", 12;, 1,5, 1.234.567,8 or
// 1.2E+11. Addresses and dates, such as 10.0.0.1 and 2014-07-29, do not group in threes.
bool resembles_number(std::string_view text);

// Whether this is a usual name for a column, such as id, "File path" or userName.
bool resembles_label(std::string_view text);

bool has_letter(std::string_view text);
std::string in_lower_case(std::string_view text);

}  // namespace todolist::bench
