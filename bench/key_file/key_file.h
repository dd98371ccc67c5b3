// Reads a user's keys as programs export them: one a line or a column of a table, perhaps quoted,
// perhaps under a title and a header. docs/performance.md gives the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "harness/text/input_error.h"
#include "harness/text/line_reader.h"

namespace todolist::bench {

using harness::input_error;
using harness::line_reader;

// `detect` gives integers if every key is one, and strings if most keys are not numbers. In between
// lie decimal commas and typing errors, which it refuses. It also refuses strings that are not
// Unicode. `strings` takes their bytes as they are, and with no column takes every line whole.
enum class key_type : std::uint8_t { detect, integers, strings };

// What the user says of the file. The rest is told from its contents.
struct key_format {
  key_type type = key_type::detect;
  std::optional<std::string> column = std::nullopt;  // a number from 1, or a name in the header
  std::optional<std::size_t> skip = std::nullopt;    // the lines above the first key
};

struct key_file {
  // In the file's order, with its duplicates, and never empty.
  std::variant<std::vector<std::int64_t>, std::vector<std::string>> keys;
  // Sentences for the user: what was skipped, and what may have been meant otherwise.
  std::vector<std::string> notes;
};

// These throw input_error. The path is an input_file's.
key_file read_keys(line_reader& lines, const key_format& format = {});
key_file read_key_file(const std::string& path, const key_format& format = {});

}  // namespace todolist::bench
