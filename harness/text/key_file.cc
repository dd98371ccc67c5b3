// Decides whether a file holds integers or strings.
#include "harness/text/key_file.h"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

#include "harness/text/input_file.h"
#include "harness/text/numbers.h"

namespace todolist::invariants {
namespace {

struct column {
  std::vector<std::string> keys;
  std::vector<std::size_t> line_numbers;
};

// Whether a spreadsheet could have written this for a number: 12, "12", 12;, 1,5, 1.234.567,8 or
// 1.2E+11. Addresses and dates, such as 10.0.0.1 and 2014-07-29, do not group in threes.
bool resembles_number(std::string_view text) {
  constexpr std::string_view wrapping = "\"',;+- \t\xE2\x88\x92";
  const std::size_t start = text.find_first_not_of(wrapping);
  if (start == std::string_view::npos) return false;
  text = text.substr(start, text.find_last_not_of(wrapping) + 1 - start);
  const std::size_t e = text.find_first_of("eE");
  if (e != std::string_view::npos && is_integer(text.substr(e + 1))) text = text.substr(0, e);

  constexpr std::string_view separators = ".,'_ \xC2\xA0\xE2\x80\xAF";
  for (bool first = true;; first = false) {
    const std::size_t end = text.find_first_of(separators);
    if (end == std::string_view::npos) return is_integer(text);
    if (!is_integer(text.substr(0, end)) || (!first && end != 3)) return false;
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(separators, end)));
  }
}

// Lead bytes and their continuation bytes must match, which text in a code page soon fails.
bool is_utf8(std::string_view text) {
  int awaited = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues = byte >= 0x80 && byte < 0xC0;
    if (continues != (awaited > 0) || byte == 0xC0 || byte == 0xC1 || byte > 0xF4) return false;
    if (continues) --awaited;
    for (const int lead : {0xC0, 0xE0, 0xF0}) awaited += byte >= lead ? 1 : 0;
  }
  return awaited == 0;
}

std::vector<std::int64_t> as_integers(const column& found, const line_reader& lines) {
  std::vector<std::int64_t> integers;
  integers.reserve(found.keys.size());
  for (const std::string& key : found.keys) {
    try {
      integers.push_back(parse_integer(key));
    } catch (const input_error& error) {
      const bool is_title = integers.empty() && !resembles_number(key);
      lines.fail_at(found.line_numbers[integers.size()],
                    std::string(error.what()) + (is_title ? ". If it is a title, remove it" : "") +
                        ". To take every line as a string, pass --keys-as strings");
    }
  }
  return integers;
}

void require_unicode(const column& found, const line_reader& lines) {
  const auto bad = std::ranges::find_if_not(found.keys, is_utf8);
  if (bad == found.keys.end()) return;
  lines.fail_at(found.line_numbers[bad - found.keys.begin()],
                excerpt(*bad) +
                    " is not UTF-8. Save the file as UTF-8, or pass --keys-as strings to take its "
                    "bytes as they are");
}

}  // namespace

key_file read_keys(line_reader& lines, key_type type) {
  column found;
  while (const auto line = lines.next()) {
    found.keys.emplace_back(*line);
    found.line_numbers.push_back(lines.line_number());
  }
  if (found.keys.empty()) throw input_error(lines.name() + ": there are no keys in it");

  if (type == key_type::integers) return as_integers(found, lines);
  if (type == key_type::detect) {
    const auto numbers = std::ranges::count_if(found.keys, resembles_number);
    if (2 * numbers >= std::ssize(found.keys)) return as_integers(found, lines);
    require_unicode(found, lines);
  }
  return std::move(found.keys);
}

key_file read_key_file(const std::string& path, key_type type) {
  input_file file(path);
  return read_keys(file.lines(), type);
}

}  // namespace todolist::invariants
