// Sees whether a key file is a table, and takes a column from it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/key_file/cells.h"
#include "harness/text/line_reader.h"

namespace todolist::bench {

using harness::line_reader;

struct key_column {
  std::size_t index;
  std::vector<placed_text> cells;  // of every row, empty where it has none
  std::size_t last_heading_line;   // or 0
  std::size_t total_line = 0;      // of a last row that sums the others and is left out, or 0
};

// It refers to its lines, which must outlive it.
class key_table {
 public:
  // The table that these lines most resemble, if a separator splits at least half of them.
  static std::optional<key_table> find(std::span<const placed_text> lines);

  // With no separator, each line is one cell.
  explicit key_table(std::span<const placed_text> lines, char separator = '\n');

  // The most usual number of cells in a row.
  std::size_t width() const { return width_; }
  std::size_t first_full_line() const;

  // Whether whole lines cannot have been meant as the keys, as "Smith, John" can.
  bool is_certain() const;

  // The one column with anything in it, as when a spreadsheet pads its rows with commas.
  std::optional<std::size_t> only_filled_column() const;

  std::string description() const;  // "2 columns with commas between"
  std::string choices() const;      // how to name a column

  // `choice` is a number from 1 or a name in the header, and `skip` is the user's word on where the
  // heading ends. Throws input_error, with a place in `input`.
  key_column column(const std::string& choice, std::optional<std::size_t> skip,
                    const line_reader& input) const;

 private:
  bool is_regular() const { return 2 * full_rows_ >= top_.size(); }
  std::size_t numeric_columns() const;
  bool is_header(const table_row& row) const;
  const table_row* find_header() const;
  std::size_t last_title_line() const;
  std::vector<table_row> all_rows() const;

  std::span<const placed_text> lines_;
  char separator_;
  std::vector<table_row> top_;  // enough rows to judge by
  std::size_t width_ = 1;
  std::size_t full_rows_ = 0;     // those of top_ with that width
  std::vector<bool> is_numeric_;  // of each column
};

}  // namespace todolist::bench
