// Numbers as text. To be read, the whole text must be one decimal number.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "harness/text/input_error.h"

namespace todolist::harness {

inline std::int64_t parse_integer(std::string_view text) {
  const bool has_plus = text.starts_with('+') && !text.starts_with("+-");
  const char* const end = text.data() + text.size();
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data() + (has_plus ? 1 : 0), end, value);
  if (error == std::errc::invalid_argument || stop != end) {
    throw input_error(excerpt(text) + " is not an integer: write digits alone, as in 1500 or -7");
  }
  if (error != std::errc{}) throw input_error(excerpt(text) + " overflows a signed 64-bit integer");
  return value;
}

// libc++ 19 has no from_chars for double. Our programs never leave the "C" locale.
inline double parse_decimal(std::string_view text) {
  const std::string number(text);
  char* stop = nullptr;
  const double value = std::strtod(number.c_str(), &stop);
  const bool is_decimal = text.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
  if (!text.empty() && is_decimal && *stop == '\0') return value;
  throw input_error(excerpt(text) + " is not a number: write it as in 0.25, with no decimal comma");
}

// For messages: 200,000.
inline std::string in_thousands(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

}  // namespace todolist::harness
