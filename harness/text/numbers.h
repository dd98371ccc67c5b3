// Strict reading of numbers: the whole text is one number, in every locale, or it is an error.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace todolist::harness {

// Whether `text` is decimal digits after an optional + or -, however many.
bool is_integer(std::string_view text);

// These throw input_error, with the cause but no place.
std::int64_t parse_integer(std::string_view text);
double parse_decimal(std::string_view text);  // 0.2, .2 or 2e-1, but not nan or inf

// For messages: 200,000.
std::string in_thousands(std::int64_t number);

}  // namespace todolist::harness
