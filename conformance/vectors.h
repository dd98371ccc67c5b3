// The files of conformance/vectors, which the build copies into the program, and their notation.
#pragma once

#include <algorithm>
#include <cstddef>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {

// The first line of each file. Whatever else changes, a file that starts so keeps its meaning.
inline constexpr const char* vector_format = "todolist vectors, format 1";

// The name and the text of each file. embed_vectors.sh writes the definition.
std::vector<std::pair<std::string, std::string>> embedded_vectors();

// Those for every port, after those for the blocked layout with this b if it is not 0.
inline std::vector<std::pair<std::string, trace>> vector_files(int b) {
  std::vector<std::pair<std::string, trace>> files;
  for (const auto& [name, text] : embedded_vectors()) {
    const bool is_blocked = name.find("/blocked/") != std::string::npos;
    if (is_blocked && !name.ends_with("/b" + std::to_string(b) + ".trace")) continue;
    std::istringstream input(text);
    line_reader lines(input, name);
    const std::string header = std::string("# ") + vector_format;
    if (lines.next() != header) lines.fail("the first line must be '" + header + "'");
    files.emplace(is_blocked ? files.begin() : files.end(), name, read_trace(lines));
  }
  return files;
}

// "find 7          # => yes 4". It replaces a reply that is there, and keeps any other comment.
inline std::string annotated(std::string_view request_line, const reply& answer) {
  constexpr std::size_t column = 18;
  std::string line(request_line.substr(0, request_line.find("# =>")));
  line.erase(line.find_last_not_of(" \t") + 1);
  line.resize(std::max(column, line.size() + 1), ' ');
  return line + "# => " + to_string(answer);
}

}  // namespace todolist::conformance
