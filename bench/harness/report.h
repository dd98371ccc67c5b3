// How the benchmarks write: results as Markdown on standard output, progress on standard error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace todolist::bench {

std::string with_commas(std::uint64_t count);

// To three significant digits, but whole from 100 up: "0.52", "3.14", "27.2", "1,234".
std::string figure(double value);

// Without trailing zeros: "0.2".
std::string brief(double value);

// A Markdown table whose columns line up in a terminal too.
class table {
 public:
  // The first `text_columns` are aligned left, and the others right.
  explicit table(std::vector<std::string> heading, std::size_t text_columns = 1);

  void add(std::vector<std::string> row);

  // A row of `labels` and then a cell for each item.
  void add(std::vector<std::string> labels, const auto& items, const auto& cell_of) {
    for (const auto& item : items) labels.push_back(cell_of(item));
    add(std::move(labels));
  }

  // Fills one cell. Its row and its column are added if the table lacks them.
  void set(const std::string& row_label, const std::string& column_head, const std::string& cell);

  std::string text() const;

 private:
  std::vector<std::vector<std::string>> rows_;
  std::size_t text_columns_;
};

// `labels`, and then the name of each entrant.
std::vector<std::string> heading_of(std::vector<std::string> labels, const auto& entrants) {
  for (const auto& entrant : entrants) labels.push_back(entrant.name);
  return labels;
}

std::string describe_repeats(int repeats);

// Writes a paragraph or a table, and a blank line after it.
void print(const std::string& paragraph);

// Says what is being done. A terminal shows it in place; a log gets a line every few seconds.
void progress(const std::string& text);
void clear_progress();

}  // namespace todolist::bench
