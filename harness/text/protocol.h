// Reads the lines that harness/trace.h prints: requests, which people also write, and replies.
// Each function throws input_error with the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "harness/text/line_reader.h"
#include "harness/trace.h"

namespace todolist::harness {

// Of the latest line of `source`. Words may be in any case. Empty for a blank line or a comment.
std::optional<request> parse_request(std::string_view line, const line_reader& source);

// All the requests of a file, which may have no more than `most`.
trace read_trace(line_reader& lines, std::size_t most = SIZE_MAX);

// Only the spacing is free.
reply parse_reply(verb action, std::string_view line);

}  // namespace todolist::harness
