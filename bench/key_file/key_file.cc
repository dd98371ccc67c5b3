// Goes from a file's lines to its column of keys, and decides whether they are integers or strings.
#include "bench/key_file/key_file.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "bench/key_file/cells.h"
#include "bench/key_file/heading.h"
#include "bench/key_file/table.h"
#include "harness/text/input_file.h"
#include "harness/text/numbers.h"
#include "harness/text/words.h"

namespace todolist::bench {
namespace {

using harness::excerpt;
using harness::in_thousands;
using harness::input_file;
using harness::is_integer;
using harness::parse_integer;
using harness::trimmed;

using texts = std::vector<placed_text>;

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

// A column of floats holds 10 as 10.0, but 10.000 may be ten thousand.
std::string_view without_zero_fraction(std::string_view text) {
  const std::string_view whole = text.substr(0, text.find('.'));
  const std::string_view fraction = text.substr(whole.size());
  return is_integer(whole) && (fraction == ".0" || fraction == ".00") ? whole : text;
}

// Quotes are the exporter's if every key has them, or just those keys that CSV must quote.
bool has_exported_quotes(const texts& keys) {
  bool all = true;
  bool as_needed = true;
  for (const placed_text& key : keys) {
    const std::optional<std::string> value = unquoted(key.text);
    all = all && value;
    as_needed = as_needed &&
                (value ? key.text[0] == '"' && value->find_first_of(",;\t\"") != std::string::npos
                       : key.text.find('"') == std::string::npos);
  }
  return all || as_needed;
}

class key_reader {
 public:
  key_reader(line_reader& input, const key_format& format) : input_(input), format_(format) {
    while (input.next()) lines_.push_back({std::string(input.untrimmed()), input.line_number()});
  }

  key_file read() {
    if (format_.skip) last_skipped_ = *format_.skip;
    if (!takes_whole_lines() && !format_.skip) last_skipped_ = underlined_heading(lines_);
    texts keys = column();
    if (!takes_whole_lines() && !format_.skip && last_skipped_ == 0) {
      last_skipped_ = column_heading(keys, format_.type == key_type::integers);
    }
    std::erase_if(keys, [&](const placed_text& key) { return key.line <= last_skipped_; });
    note_skipped_lines();

    const auto numbers = std::ranges::count_if(keys, resembles_number, &placed_text::text);
    const bool integers = format_.type == key_type::detect ? 2 * numbers >= std::ssize(keys)
                                                           : format_.type == key_type::integers;
    if (!takes_whole_lines() && !is_split_) remove_quotes(keys, integers);
    remove_empty(keys);
    if (keys.empty())
      throw input_error(input_.name() + ": there are no keys in it" +
                        (last_skipped_ > 0 ? " below line " + std::to_string(last_skipped_) : ""));
    if (integers) return {as_integers(keys), notes_};
    if (last_skipped_ == 0 && !format_.skip && !takes_whole_lines()) {
      notes_.push_back("The first key is " + excerpt(keys[0].text) +
                       ". If that is a title or a header, pass --skip " +
                       std::to_string(keys[0].line) + ".");
    }
    return {as_strings(std::move(keys)), notes_};
  }

 private:
  bool takes_whole_lines() const { return format_.type == key_type::strings && !format_.column; }

  // The chosen cell of each row, or each whole line. It may still start with its heading.
  texts column() {
    texts body = takes_whole_lines() || format_.skip == 0U ? lines_ : without_frame(lines_, notes_);
    // A header is of use even where it is skipped, but only to find a column by its name.
    const bool by_name = format_.column && !is_integer(*format_.column);
    std::erase_if(body, [&](const placed_text& line) {
      return !by_name && format_.skip && line.line <= *format_.skip;
    });
    const std::optional<key_table> table = key_table::find(body);
    if (format_.column && !body.empty()) return cells_of(table ? *table : key_table(body));
    if (table && !takes_whole_lines() && table->only_filled_column()) return cells_of(*table);
    if (table) warn_of(*table, body);
    for (placed_text& line : body) line.text = std::string(trimmed(line.text));
    return body;
  }

  texts cells_of(const key_table& table) {
    const key_column found = table.column(
        format_.column.value_or(std::to_string(table.only_filled_column().value_or(0) + 1)),
        format_.skip, input_);
    if (!format_.skip) last_skipped_ = std::max(last_skipped_, found.last_heading_line);
    if (found.total_line != 0)
      notes_.push_back("Skipped the total on line " + std::to_string(found.total_line) + ".");
    is_split_ = table.width() > 1;
    if (is_split_)
      notes_.push_back("Took column " + std::to_string(found.index + 1) + " of " +
                       table.description() + ".");
    return found.cells;
  }

  void warn_of(const key_table& table, const texts& body) {
    const std::string advice = "a table of " + table.description() + ". " + table.choices();
    if (takes_whole_lines() || !table.is_certain()) {
      notes_.push_back("Whole lines are the keys, though this may be " + advice + ".");
      return;
    }
    const placed_text& row = *std::ranges::find(body, table.first_full_line(), &placed_text::line);
    const std::string_view text = trimmed(row.text);
    input_.fail_at(row.line, excerpt(text) + " looks like a row of " + advice +
                                 ", or pass --keys-as strings to take whole lines" +
                                 (resembles_number(text)
                                      ? ". If it is one number, write it in decimal digits alone"
                                      : ""));
  }

  void note_skipped_lines() {
    std::size_t skipped = 0;
    for (const placed_text& line : lines_) {
      if (line.line > last_skipped_) break;
      if (++skipped > longest_heading) continue;
      notes_.push_back(note_of_skipping(line));
    }
    if (skipped > longest_heading)
      notes_.push_back("Skipped on to line " + std::to_string(last_skipped_) + ".");
    if (skipped > 0 && !format_.skip) {
      notes_.emplace_back("To skip more or fewer lines at the top, pass --skip.");
    }
  }

  void remove_quotes(texts& keys, bool integers) {
    const auto quoted = std::ranges::count_if(
        keys, [](const placed_text& key) { return unquoted(key.text).has_value(); });
    if (quoted == 0) return;
    if (!integers && !has_exported_quotes(keys)) {
      notes_.emplace_back("Only some keys are in quotes, so the quotes are kept.");
      return;
    }
    for (placed_text& key : keys) key.text = unquoted(key.text).value_or(key.text);
    notes_.push_back("Took the quotes off " + in_thousands(quoted) + " of the keys.");
  }

  void remove_empty(texts& keys) {
    const auto first = std::ranges::find(keys, "", &placed_text::text);
    if (first == keys.end()) return;
    const std::size_t line = first->line;
    const auto count = std::erase_if(keys, [](const placed_text& key) { return key.text.empty(); });
    notes_.push_back(
        "Skipped the rows with no key: " + in_thousands(static_cast<std::int64_t>(count)) +
        ", from line " + std::to_string(line) + ".");
  }

  std::vector<std::int64_t> as_integers(const texts& keys) const {
    std::vector<std::int64_t> integers;
    integers.reserve(keys.size());
    for (const placed_text& key : keys) {
      try {
        integers.push_back(parse_integer(without_zero_fraction(key.text)));
      } catch (const input_error& error) {
        const bool may_be_title = integers.empty() && !resembles_number(key.text);
        input_.fail_at(key.line,
                       std::string(error.what()) +
                           (may_be_title ? ". If it is a title, pass over it with --skip" : "") +
                           ". To take the keys as strings, pass --keys-as strings");
      }
    }
    return integers;
  }

  std::vector<std::string> as_strings(texts keys) const {
    std::vector<std::string> strings;
    strings.reserve(keys.size());
    for (placed_text& key : keys) {
      if (format_.type == key_type::detect && !is_utf8(key.text)) {
        input_.fail_at(
            key.line,
            excerpt(key.text) +
                " is not UTF-8. Save the file as UTF-8, or pass --keys-as strings to take its "
                "bytes as they are");
      }
      strings.push_back(std::move(key.text));
    }
    return strings;
  }

  const line_reader& input_;
  const key_format& format_;
  texts lines_;  // all that are not blank, untrimmed
  std::size_t last_skipped_ = 0;
  bool is_split_ = false;
  std::vector<std::string> notes_;
};

}  // namespace

key_file read_keys(line_reader& lines, const key_format& format) {
  return key_reader(lines, format).read();
}

key_file read_key_file(const std::string& path, const key_format& format) {
  input_file file(path);
  return read_keys(file.lines(), format);
}

}  // namespace todolist::bench
