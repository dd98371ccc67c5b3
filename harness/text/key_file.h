// Reads a user's keys, one a line. Blank lines and space around a key are ignored.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "harness/text/input_error.h"
#include "harness/text/line_reader.h"

namespace todolist::invariants {

// `detect` gives integers if every line is one, and strings if most lines are not numbers. In
// between lie a title above a column, decimal commas and typing errors, which it refuses. It also
// refuses strings that are not Unicode, whose bytes `strings` takes as they are.
enum class key_type : std::uint8_t { detect, integers, strings };

// In the file's order, with its duplicates, and never empty.
using key_file = std::variant<std::vector<std::int64_t>, std::vector<std::string>>;

// These throw input_error. The path is an input_file's.
key_file read_keys(line_reader& lines, key_type type = key_type::detect);
key_file read_key_file(const std::string& path, key_type type = key_type::detect);

}  // namespace todolist::invariants
