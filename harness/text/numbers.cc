// Reads numbers, and says what is wrong with those it refuses.
#include "harness/text/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>
#include <system_error>

#include "harness/text/input_error.h"

namespace todolist::invariants {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// from_chars takes a minus sign but not a plus.
std::string_view without_plus(std::string_view text) {
  return text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
}

std::string integer_advice(std::string_view text) {
  if (std::ranges::none_of(text, is_digit)) return "";
  if (has(text, "\xE2\x88\x92") || has(text, "\xE2\x80\x93")) return ": write the minus sign as -";
  if (has(text, "\"")) return ": remove the quotes";
  if (has(text, ",")) return ": it has a comma (a decimal comma, thousands, or another column?)";
  if (has(text, ".")) return ": it has a point (a fraction, or thousands?)";
  return ": write one number, in decimal digits alone";
}

}  // namespace

bool is_integer(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::int64_t parse_integer(std::string_view text) {
  if (!is_integer(text)) {
    throw input_error(excerpt(text) + " is not an integer" + integer_advice(text));
  }
  const std::string_view number = without_plus(text);
  std::int64_t value = 0;
  if (std::from_chars(number.begin(), number.end(), value).ec != std::errc{}) {
    throw input_error(excerpt(text) +
                      " overflows 64 bits: the range is -9223372036854775808 to "
                      "9223372036854775807");
  }
  return value;
}

double parse_decimal(std::string_view text) {
  const std::string_view number = without_plus(text);
  double value = 0;
  const auto [stop, error] = std::from_chars(number.begin(), number.end(), value);
  if (error == std::errc::result_out_of_range) {
    throw input_error(excerpt(text) + " is too large or too small for binary64");
  }
  if (error != std::errc{} || stop != number.end() || !std::isfinite(value)) {
    throw input_error(excerpt(text) + " is not a number" +
                      (has(text, ",") ? ": write a point, not a decimal comma" : ""));
  }
  return value;
}

}  // namespace todolist::invariants
