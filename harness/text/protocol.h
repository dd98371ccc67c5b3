// Reads the lines that harness/trace.h prints: requests, which people also write, and replies.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>

#include "harness/text/line_reader.h"
#include "harness/trace.h"

namespace todolist::harness {

// Words may be in any case. Empty for a blank line or a comment. Throws input_error with the cause.
std::optional<request> parse_request(std::string_view line);

// The same for the latest line of `source`, whose name and line number go into the error.
std::optional<request> parse_request(std::string_view line, const line_reader& source);

// All the requests of a file. Throws input_error, as it does for more than `most` of them.
trace read_trace(line_reader& lines, std::size_t most = std::numeric_limits<std::size_t>::max());

// Only the spacing is free. Throws input_error with the cause.
reply parse_reply(verb action, std::string_view line);

}  // namespace todolist::harness
