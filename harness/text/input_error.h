// The error for input that is wrong or ambiguous, and help with wording it.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include "todolist/verify/escaped.h"

namespace todolist::harness {

// what() names the cause. A reader of files puts "file:line: " before it.
struct input_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The start of `text` in quotes, with \xNN for each byte that is not printable ASCII: an invisible
// character is often the very fault.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  const std::string shown = '\'' + invariants::escaped(text.substr(0, longest), "0123456789ABCDEF");
  return shown + (text.size() > longest ? "...'" : "'");
}

}  // namespace todolist::harness
