// Reads the lines that harness/trace.h prints: requests, which people also write, and replies.
// Each function throws input_error with the cause.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "harness/text/line_reader.h"
#include "harness/trace.h"

namespace todolist::harness {

// The whole text must be one decimal number.
std::int64_t parse_integer(std::string_view text);

// Of the latest line of `source`. Words may be in any case. Empty for a blank line or a comment.
std::optional<request> parse_request(std::string_view line, const line_reader& source);

// All the requests of a file, which may have no more than `most`.
trace read_trace(line_reader& lines, std::size_t most = SIZE_MAX);

// Only the spacing is free.
reply parse_reply(verb action, std::string_view line);

// "find 7          # => yes 4". It replaces a reply that is there, and keeps any other comment.
inline std::string annotated(std::string_view request_line, const reply& answer) {
  constexpr std::size_t column = 18;
  std::string line(request_line.substr(0, request_line.find("# =>")));
  line.erase(line.find_last_not_of(" \t") + 1);
  line.resize(std::max(column, line.size() + 1), ' ');
  return line + "# => " + to_string(answer);
}

}  // namespace todolist::harness
