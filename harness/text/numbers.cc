// Reads numbers, and says what is wrong with those it refuses.
#include "harness/text/numbers.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <system_error>

#include "harness/text/input_error.h"

namespace todolist::harness {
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
  if (std::from_chars(number.data(), number.data() + number.size(), value).ec != std::errc{}) {
    throw input_error(excerpt(text) +
                      " overflows 64 bits: the range is -9223372036854775808 to "
                      "9223372036854775807");
  }
  return value;
}

// Not from_chars, which libc++ lacks for double. Our programs never leave the "C" locale.
double parse_decimal(std::string_view text) {
  const std::string number(text);
  char* stop = nullptr;
  errno = 0;
  const double value = std::strtod(number.c_str(), &stop);
  const bool out_of_range = errno == ERANGE && (value == 0 || std::isinf(value));
  // strtod also takes leading space, hexadecimal, inf and nan.
  const bool is_decimal = number.find_first_not_of("0123456789+-.eE") == std::string::npos;
  if (number.empty() || !is_decimal || *stop != '\0') {
    throw input_error(excerpt(text) + " is not a number" +
                      (has(text, ",") ? ": write a point, not a decimal comma" : ""));
  }
  if (out_of_range) throw input_error(excerpt(text) + " is too large or too small for binary64");
  return value;
}

std::string in_thousands(std::int64_t number) {
  std::string text = std::to_string(number);
  const std::size_t sign = number < 0 ? 1 : 0;
  for (std::size_t end = text.size(); end > sign + 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

}  // namespace todolist::harness
