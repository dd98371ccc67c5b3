// How the benchmarks write.
#include "bench/harness/report.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace todolist::bench {
namespace {

// The characters of UTF-8 text.
std::size_t width(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

bool on_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace

std::string with_commas(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string figure(double value) {
  if (std::isfinite(value) && value >= 99.95) return with_commas(std::llround(value));
  std::ostringstream out;
  out << std::fixed << std::setprecision(value >= 9.995 ? 1 : 2) << value;
  return out.str();
}

std::string brief(double value) {
  std::ostringstream out;
  out << std::setprecision(9) << value;
  return out.str();
}

table::table(std::vector<std::string> heading, std::size_t text_columns)
    : rows_{std::move(heading)}, text_columns_(text_columns) {}

void table::add(std::vector<std::string> row) {
  if (row.size() != rows_[0].size()) throw std::logic_error("a row does not fit its table");
  rows_.push_back(std::move(row));
}

void table::set(const std::string& row_label, const std::string& column_head,
                const std::string& cell) {
  std::size_t row = 1;
  while (row < rows_.size() && rows_[row][0] != row_label) ++row;
  if (row == rows_.size()) rows_.push_back({row_label});
  std::size_t column = 1;
  while (column < rows_[0].size() && rows_[0][column] != column_head) ++column;
  if (column == rows_[0].size()) rows_[0].push_back(column_head);
  for (auto& cells : rows_) cells.resize(rows_[0].size());
  rows_[row][column] = cell;
}

std::string table::text() const {
  std::vector<std::size_t> widths(rows_[0].size(), 1);
  for (const auto& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width(row[i]));
  }
  const auto line = [&](const std::vector<std::string>& row) {
    std::string out = "|";
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width(row[i]), ' ');
      out += " " + (i < text_columns_ ? row[i] + padding : padding + row[i]) + " |";
    }
    return out;
  };
  std::string out = line(rows_[0]) + "\n|";
  for (std::size_t i = 0; i < widths.size(); ++i) {
    out += std::string(widths[i] + 1, '-') + (i < text_columns_ ? "-|" : ":|");
  }
  for (std::size_t i = 1; i < rows_.size(); ++i) out += "\n" + line(rows_[i]);
  return out;
}

std::string describe_repeats(int repeats) {
  if (repeats == 1) return "One run of each measurement.";
  return "The median of " + std::to_string(repeats) + " interleaved runs, with their range.";
}

void print(const std::string& paragraph) {
  clear_progress();
  std::cout << paragraph << "\n\n" << std::flush;
  if (!std::cout) throw std::runtime_error("cannot write to standard output");
}

void progress(const std::string& text) {
  using clock = std::chrono::steady_clock;
  static const auto start = clock::now();
  static std::int64_t next_logged = 0;
  const auto seconds =
      std::chrono::duration_cast<std::chrono::seconds>(clock::now() - start).count();
  const std::string line = "[" + std::to_string(seconds) + " s] " + text;
  if (on_terminal()) {
    // With wrapping off, since a carriage return only goes back to the start of the last row.
    std::cerr << "\r\033[K\033[?7l" + line + "\033[?7h";
  } else if (seconds >= next_logged) {
    std::cerr << line + "\n";
    next_logged = seconds + 5;
  }
}

void clear_progress() {
  if (on_terminal()) std::cerr << "\r\033[K";
}

}  // namespace todolist::bench
