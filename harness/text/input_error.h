// The error for input that is wrong or ambiguous, and help with wording it.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace todolist::harness {

// what() names the cause. A reader of files puts "file:line: " before it.
class input_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The start of `text` in quotes, with \xNN for each byte that is not printable ASCII: an invisible
// character is often the very fault.
std::string excerpt(std::string_view text);

}  // namespace todolist::harness
