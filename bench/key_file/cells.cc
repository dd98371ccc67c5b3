// Splits lines into cells, and tells numbers and labels from other text.
#include "bench/key_file/cells.h"

#include <algorithm>
#include <array>
#include <utility>

#include "harness/text/numbers.h"
#include "harness/text/words.h"

namespace todolist::bench {
namespace {

using harness::is_integer;
using harness::trimmed;

constexpr std::size_t npos = std::string_view::npos;

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

// Takes a quoted value off the front of `text`, which starts with its quote, if that ever closes.
std::optional<std::string> take_quoted(std::string_view& text) {
  const char quote = text.front();
  std::string value;
  for (std::size_t i = 1; i < text.size(); value += text[i++]) {
    if (text[i] != quote) continue;
    if (++i < text.size() && text[i] == quote) continue;
    text.remove_prefix(i);
    return value;
  }
  return std::nullopt;
}

// Takes a cell off `text`, up to the separator or the line end that must follow it.
std::string take_cell(std::string_view& text, char separator) {
  const std::string ends = {separator, '\n'};
  const auto take_plain = [&](std::string_view& from) {
    const std::string_view cell = from.substr(0, from.find_first_of(ends));
    from.remove_prefix(cell.size());
    return trimmed(cell);
  };
  const std::string_view start = text;
  const std::string_view plain = take_plain(text);
  if (plain.starts_with('"')) {
    std::string_view rest = start.substr(start.find('"'));
    if (const auto value = take_quoted(rest); value && take_plain(rest).empty()) {
      text = rest;
      return std::string(trimmed(*value));
    }
  }
  return std::string(plain);
}

}  // namespace

std::size_t table_row::filled_cells() const { return cells.size() - std::ranges::count(cells, ""); }

std::vector<table_row> split_rows(std::span<const placed_text> lines, char separator) {
  std::string joined;
  for (const placed_text& line : lines) joined += line.text + '\n';
  std::vector<table_row> rows;
  std::size_t next_line = 0;
  for (std::string_view text = joined; !text.empty();) {
    table_row row{{}, lines[next_line].line};
    const std::string_view start = text;
    if (separator == '|' && trimmed(text).starts_with('|')) text.remove_prefix(text.find('|') + 1);
    for (bool ended = false; !ended; text.remove_prefix(1)) {
      std::string cell = take_cell(text, separator);
      ended = text.front() == '\n';
      const bool is_padding = cell.empty() && (separator == ' ' || (separator == '|' && ended));
      if (!is_padding) row.cells.push_back(std::move(cell));
    }
    next_line += std::ranges::count(start.substr(0, start.size() - text.size()), '\n');
    if (row.filled_cells() > 0) rows.push_back(std::move(row));
  }
  return rows;
}

std::optional<std::string> unquoted(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return std::nullopt;
  const std::optional<std::string> value = take_quoted(text);
  if (!value || !text.empty()) return std::nullopt;
  return std::string(trimmed(*value));
}

bool resembles_number(std::string_view text) {
  constexpr std::string_view wrapping = "\"',;+- \t\xE2\x88\x92";
  const std::size_t start = text.find_first_not_of(wrapping);
  if (start == npos) return false;
  text = text.substr(start, text.find_last_not_of(wrapping) + 1 - start);
  const std::size_t e = text.find_first_of("eE");
  if (e != npos && is_integer(text.substr(e + 1))) text = text.substr(0, e);

  constexpr std::string_view separators = ".,'_ \xC2\xA0\xE2\x80\xAF";
  for (bool first = true;; first = false) {
    const std::size_t end = text.find_first_of(separators);
    if (end == npos) return is_integer(text);
    if (!is_integer(text.substr(0, end)) || (!first && end != 3)) return false;
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(separators, end)));
  }
}

bool resembles_label(std::string_view text) {
  constexpr std::array<std::string_view, 40> labels = {
      "address",    "city",  "code", "column",   "count",    "country", "date",  "description",
      "domain",     "email", "file", "filename", "hash",     "header",  "host",  "id",
      "identifier", "index", "ip",   "item",     "key",      "label",   "link",  "name",
      "number",     "path",  "sku",  "string",   "symbol",   "term",    "text",  "time",
      "timestamp",  "title", "url",  "user",     "username", "uuid",    "value", "word"};
  if (text.ends_with(':')) text.remove_suffix(1);
  const auto fits = [](char c) { return is_lower(c) || is_upper(c) || c == '_' || c == ' '; };
  if (!std::ranges::all_of(text, fits) || std::ranges::count(text, ' ') > 1) return false;
  std::size_t last_word = text.find_last_of("_ ") + 1;
  for (std::size_t i = last_word + 1; i < text.size(); ++i) {
    if (is_upper(text[i]) && is_lower(text[i - 1])) last_word = i;
  }
  const std::string word = in_lower_case(text.substr(last_word));
  return std::ranges::any_of(labels, [&](std::string_view label) {
    return word == label || word == std::string(label) + "s";
  });
}

// Any character beyond ASCII is taken for one.
bool has_letter(std::string_view text) {
  return std::ranges::any_of(text,
                             [](char c) { return is_lower(c) || is_upper(c) || (c & 0x80) != 0; });
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace todolist::bench
