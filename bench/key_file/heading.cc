// The signs of a title or a header.
#include "bench/key_file/heading.h"

#include <algorithm>
#include <span>
#include <string_view>

#include "harness/text/input_error.h"
#include "harness/text/numbers.h"
#include "harness/text/words.h"

namespace todolist::bench {
namespace {

using harness::excerpt;
using harness::is_integer;
using harness::take_word;
using harness::trimmed;

using cell_span = std::span<const placed_text>;

bool has_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

bool is_rule(std::string_view text) {
  text = trimmed(text);
  return text.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (text.find("---") != std::string_view::npos || text.find("===") != std::string_view::npos);
}

// "(3 rows)" or "3 rows in set (0.00 sec)".
bool is_row_count(std::string_view text) {
  std::string_view count = take_word(text);
  if (count.starts_with('(')) count.remove_prefix(1);
  return is_integer(count) && take_word(text).starts_with("row");
}

bool is_fence(std::string_view text) { return text.starts_with("```"); }

// Excel's "sep=;".
bool names_separator(std::string_view text) { return text.starts_with("sep=") && text.size() <= 5; }

bool is_quoted(std::string_view text) { return unquoted(text).has_value(); }
bool has_space(std::string_view text) { return has_any(text, " "); }
bool is_label(const std::string& text) { return resembles_label(unquoted(text).value_or(text)); }

// As in a path, an address, a date or a hash, and in no label.
bool has_digit_or_mark(std::string_view text) { return has_any(text, "0123456789/\\.@"); }

// How many cells at the top lack a trait.
std::size_t count_before(cell_span cells, bool (*trait)(std::string_view)) {
  return std::ranges::find_if(cells, trait, &placed_text::text) - cells.begin();
}

bool all_have(cell_span cells, bool (*trait)(std::string_view)) {
  return std::ranges::all_of(cells, trait, &placed_text::text);
}

// Words above numbers. 12x and 0x1F are keys gone wrong, and a list of words may end in a number.
std::size_t above_numbers(cell_span cells, bool known_to_be_integers) {
  const std::size_t count = count_before(cells, resembles_number);
  if (count == 0 || count == cells.size()) return 0;
  const std::string& first = cells[0].text;
  if (has_any(first.substr(0, 1), "0123456789+-") && !has_space(first)) return 0;
  const cell_span rest = cells.subspan(count);
  const auto numbers =
      static_cast<std::size_t>(std::ranges::count_if(rest, resembles_number, &placed_text::text));
  const bool mostly_numbers = 2 * numbers >= cells.size();
  const bool labelled = is_label(cells[count - 1].text) && all_have(rest, resembles_number);
  return known_to_be_integers || mostly_numbers || labelled ? count : 0;
}

// Lines with no quotes above values that all have them. Those of CSV may lack them by chance.
std::size_t above_quotes(cell_span cells) {
  const std::size_t count = count_before(cells, is_quoted);
  const cell_span rest = cells.subspan(count);
  const auto must_be_quoted = [](std::string_view text) { return has_any(text, ",;"); };
  if (count == 0 || rest.size() <= count || !all_have(rest, is_quoted)) return 0;
  return !all_have(rest, must_be_quoted) || is_label(cells[count - 1].text) ? count : 0;
}

// A label, perhaps under titles, above paths, addresses or the like.
std::size_t above_codes(cell_span cells) {
  for (std::size_t i = 0; i + 2 < cells.size() && i < longest_heading; ++i) {
    if (is_label(cells[i].text))
      return all_have(cells.subspan(i + 1), has_digit_or_mark) ? i + 1 : 0;
    if (!has_space(cells[i].text)) break;
  }
  return 0;
}

// Sentences above keys that have no space, if a # marks them, or a blank line or a label ends them.
std::size_t above_single_words(cell_span cells) {
  const auto is_single = [](std::string_view text) { return !has_space(text); };
  const std::size_t count = count_before(cells, is_single);
  if (count == 0 || count + 2 > cells.size() || !all_have(cells.subspan(count), is_single))
    return 0;
  if (is_label(cells[count].text)) return count + 1;
  const bool is_comment =
      all_have(cells.first(count), [](std::string_view text) { return text.starts_with("# "); });
  const bool is_set_apart = cells[count].line > cells[count - 1].line + 1 &&
                            cells[count + 1].line == cells[count].line + 1;
  return is_comment || is_set_apart ? count : 0;
}

}  // namespace

std::size_t underlined_heading(const std::vector<placed_text>& lines) {
  // Further down, a rule is more likely to be a key or to part the keys.
  for (std::size_t i = 1; i + 1 < lines.size() && i <= 3; ++i) {
    const std::string_view above = trimmed(lines[i - 1].text);
    if (!is_rule(lines[i].text) || !has_letter(above)) continue;
    if (i == 1 || is_rule(lines[i - 2].text) || is_fence(lines[i - 2].text) ||
        has_space(trimmed(lines[i - 2].text)))
      return lines[i].line;
  }
  return 0;
}

std::vector<placed_text> without_frame(std::vector<placed_text> lines,
                                       std::vector<std::string>& notes) {
  const auto drop_if = [&](bool is_last, bool (*is_frame)(std::string_view)) {
    if (lines.size() < 2) return false;
    const auto line = is_last ? lines.end() - 1 : lines.begin();
    if (!is_frame(trimmed(line->text))) return false;
    notes.push_back(note_of_skipping(*line));
    lines.erase(line);
    return true;
  };
  if (!lines.empty() && is_fence(trimmed(lines.back().text)) &&
      drop_if(/*is_last=*/false, is_fence)) {
    drop_if(/*is_last=*/true, is_fence);
  }
  drop_if(/*is_last=*/false, names_separator);
  const std::size_t heading = underlined_heading(lines);
  if (heading == 0) return lines;
  drop_if(/*is_last=*/true, is_row_count);
  drop_if(/*is_last=*/true, is_rule);
  std::erase_if(
      lines, [&](const placed_text& line) { return line.line <= heading && is_rule(line.text); });
  return lines;
}

std::string note_of_skipping(const placed_text& line) {
  return "Skipped line " + std::to_string(line.line) + ", " + excerpt(trimmed(line.text)) + ".";
}

std::size_t column_heading(std::vector<placed_text> cells, bool known_to_be_integers) {
  std::erase_if(cells,
                [](const placed_text& cell) { return cell.text.empty() || cell.text == "\"\""; });
  for (const std::size_t count : {above_numbers(cells, known_to_be_integers), above_codes(cells),
                                  above_single_words(cells), above_quotes(cells)}) {
    if (count > 0 && count <= longest_heading) return cells[count - 1].line;
  }
  return 0;
}

}  // namespace todolist::bench
