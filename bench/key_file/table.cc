// Finds a table's separator, its header and its columns.
#include "bench/key_file/table.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "bench/key_file/heading.h"
#include "harness/text/input_error.h"
#include "harness/text/numbers.h"
#include "harness/text/words.h"

namespace todolist::bench {
namespace {

using harness::excerpt;
using harness::input_error;
using harness::is_integer;
using harness::parse_integer;
using harness::trimmed;

constexpr std::size_t lines_judged = 1000;

// The first wins a tie: a table with semicolons often has decimal commas.
const std::vector<std::pair<char, std::string>> separators = {
    {'\t', "tabs"}, {';', "semicolons"}, {'|', "bars"}, {',', "commas"}, {' ', "spaces"}};

bool is_missing(std::string_view cell) {
  const std::string word = in_lower_case(cell);
  return word.empty() || word == "-" || word == "na" || word == "n/a" || word == "nan" ||
         word == "null";
}

bool is_total(const table_row& row) {
  const auto is_sum = [](const std::string& cell) {
    return cell.empty() || resembles_number(cell);
  };
  return (row.cells[0] == "Total" || row.cells[0] == "TOTAL" || row.cells[0] == "Grand Total") &&
         std::all_of(row.cells.begin() + 1, row.cells.end(), is_sum);
}

}  // namespace

key_table::key_table(std::span<const placed_text> lines, char separator)
    : lines_(lines),
      separator_(separator),
      top_(split_rows(lines.first(std::min(lines.size(), lines_judged)), separator)) {
  std::map<std::size_t, std::size_t> rows_of_width;
  for (const table_row& row : top_) {
    const std::size_t width = row.cells.size();
    if (width < 2 || ++rows_of_width[width] < full_rows_) continue;
    width_ = width;
    full_rows_ = rows_of_width[width];
  }
  for (std::size_t i = 0; i < width_; ++i) {
    std::size_t numbers = 0;
    std::size_t others = 0;
    for (const table_row& row : top_) {
      if (row.cells.size() != width_ || is_missing(row.cells[i])) continue;
      // Text above the first number may be a heading.
      if (resembles_number(row.cells[i])) {
        ++numbers;
      } else if (numbers > 0 || row.line > top_[std::min(top_.size() - 1, longest_heading)].line) {
        ++others;
      }
    }
    is_numeric_.push_back(numbers > others);
  }
}

std::optional<key_table> key_table::find(std::span<const placed_text> lines) {
  std::optional<key_table> best;
  for (const auto& [separator, name] : separators) {
    key_table table(lines, separator);
    const auto split = std::ranges::count_if(
        table.top_, [](const table_row& row) { return row.cells.size() > 1; });
    const bool has_header = table.width_ > 1 && table.find_header() != nullptr;
    if (split == 0 || (2 * split < std::ssize(table.top_) &&
                       !(has_header && table.full_rows_ > 1 && separator != ' ')))
      continue;
    // Any phrase has spaces.
    if (separator == ' ' &&
        (best || !table.is_regular() || table.numeric_columns() == 0 || table.full_rows_ < 2))
      continue;
    // A tab at the end of a line or at its start is only space, unless others part two cells.
    const auto parts_cells = [](const table_row& row) { return row.filled_cells() > 1; };
    if (separator == '\t' && std::ranges::none_of(table.top_, parts_cells)) continue;
    if (!best || table.full_rows_ > best->full_rows_) best = std::move(table);
  }
  return best;
}

std::size_t key_table::first_full_line() const {
  return std::ranges::find_if(top_,
                              [&](const table_row& row) { return row.cells.size() == width_; })
      ->line;
}

std::size_t key_table::numeric_columns() const { return std::ranges::count(is_numeric_, true); }

bool key_table::is_certain() const {
  if (separator_ == ' ') return numeric_columns() == width_;
  const auto has_quoted_cell = [&](const placed_text& line) {
    return trimmed(line.text).starts_with('"') &&
           line.text.find({'"', separator_}) != std::string::npos;
  };
  return separator_ == '\t' || (is_regular() && numeric_columns() > 0) ||
         find_header() != nullptr || std::ranges::all_of(lines_, has_quoted_cell);
}

std::optional<std::size_t> key_table::only_filled_column() const {
  const auto only_in = [](const std::vector<table_row>& rows) -> std::optional<std::size_t> {
    if (rows.empty()) return std::nullopt;
    const std::vector<std::string>& last = rows.back().cells;
    const std::size_t i = std::ranges::find_if_not(last, &std::string::empty) - last.begin();
    const auto fits = [&](const table_row& row) {
      return row.filled_cells() == 1 && !row.cell(i).empty();
    };
    if (!std::ranges::all_of(rows, fits)) return std::nullopt;
    return i;
  };
  return only_in(top_) ? only_in(all_rows()) : std::nullopt;
}

std::string key_table::description() const {
  if (width_ == 1) return "one column";
  const auto separator =
      std::ranges::find(separators, separator_, &std::pair<char, std::string>::first);
  return std::to_string(width_) + " columns with " + separator->second + " between";
}

std::string key_table::choices() const {
  std::string advice = "Choose one with --column, by its number from 1";
  if (const table_row* header = find_header()) {
    advice += " or its name (";
    for (const std::string& name : header->cells)
      advice += (advice.ends_with('(') ? "" : ", ") + excerpt(name);
    advice += ")";
  }
  return advice;
}

// A header has words above a column of numbers, or is half made of labels.
bool key_table::is_header(const table_row& row) const {
  if (row.cells.size() < width_) return false;
  bool words_above_numbers = false;
  for (std::size_t i = 0; i < width_; ++i) {
    if (!is_numeric_[i]) continue;
    if (resembles_label(row.cells[i])) return true;
    words_above_numbers = words_above_numbers || !is_missing(row.cells[i]);
  }
  if (std::ranges::any_of(row.cells, resembles_number)) return false;
  const auto labels = static_cast<std::size_t>(std::ranges::count_if(row.cells, resembles_label));
  return words_above_numbers || 2 * labels >= row.filled_cells();
}

const table_row* key_table::find_header() const {
  const table_row* header = nullptr;
  for (std::size_t i = 0; i + 1 < top_.size() && i < longest_heading; ++i) {
    const table_row& row = top_[i];
    const bool is_title = row.filled_cells() == 1 || row.cells.size() != width_;
    // Under a whole header, one word among numbers is a bad value and no second header.
    const bool is_bad_row = header != nullptr && header->filled_cells() == width_ &&
                            row.filled_cells() == width_ && numeric_columns() == 1 &&
                            std::ranges::none_of(row.cells, resembles_label);
    if (is_bad_row) break;
    if (is_header(row)) {
      header = &row;
      // A title may pass for a header. Only numbers show where the data begin.
      if (numeric_columns() == 0 && !is_title) break;
    } else if (row.cells.size() == width_ && (header != nullptr || !is_title ||
                                              std::ranges::any_of(row.cells, resembles_number))) {
      break;
    }
  }
  return header;
}

// Titles are too narrow to be rows.
std::size_t key_table::last_title_line() const {
  std::size_t last = 0;
  for (std::size_t i = 0; i < top_.size() && i < longest_heading; ++i) {
    if (top_[i].cells.size() >= width_ || resembles_number(top_[i].cells[0])) break;
    last = top_[i].line;
  }
  return last;
}

std::vector<table_row> key_table::all_rows() const { return split_rows(lines_, separator_); }

key_column key_table::column(const std::string& choice, std::optional<std::size_t> skip,
                             const line_reader& input) const {
  const table_row* header = width_ > 1 && !skip ? find_header() : nullptr;
  const auto refuse = [&](const std::string& cause) {
    throw input_error(input.name() + ": " + cause + ". It has " + description() + ". " + choices());
  };
  std::size_t index = 0;
  if (is_integer(choice)) {
    std::size_t widest = 0;
    for (const table_row& row : top_) widest = std::max(widest, row.cells.size());
    const bool fits = choice.size() < 10 && parse_integer(choice) >= 1 &&
                      std::cmp_less_equal(parse_integer(choice), widest);
    if (!fits) refuse("there is no column " + choice);
    index = static_cast<std::size_t>(parse_integer(choice)) - 1;
  } else {
    const auto is_chosen = [&](const std::string& name) {
      return in_lower_case(name) == in_lower_case(trimmed(choice));
    };
    const auto names_it = [&](const table_row& row) {
      return std::ranges::any_of(row.cells, is_chosen);
    };
    if (header == nullptr || !names_it(*header)) {
      const auto heading =
          std::span(top_).first(std::min(top_.size(), skip.value_or(longest_heading)));
      const auto found = std::ranges::find_if(heading, names_it);
      if (found == heading.end()) refuse("no column is called " + excerpt(choice));
      header = &*found;
    }
    if (std::ranges::count_if(header->cells, is_chosen) > 1)
      refuse("two columns are called " + excerpt(choice));
    index = std::ranges::find_if(header->cells, is_chosen) - header->cells.begin();
  }

  key_column found{index, {}, header != nullptr ? header->line : last_title_line()};
  std::vector<table_row> rows = all_rows();
  if (header != nullptr && numeric_columns() > 0 && is_total(rows.back())) {
    found.total_line = rows.back().line;
    rows.pop_back();
  }
  for (const table_row& row : rows) {
    // An unquoted separator would shift the cells after it.
    if (header != nullptr && row.line > header->line && row.cells.size() > header->cells.size() &&
        !row.cells.back().empty()) {
      input.fail_at(row.line,
                    "this row has " + std::to_string(row.cells.size()) +
                        " cells, and the header has " + std::to_string(header->cells.size()) +
                        ". Put quotes round a cell that holds the separator, or pass --skip " +
                        std::to_string(header->line) + " and the column's number");
    }
    found.cells.push_back({std::string(row.cell(index)), row.line});
  }
  return found;
}

}  // namespace todolist::bench
