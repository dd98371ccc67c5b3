// The files of conformance/vectors, which the build copies into the program, and their notation.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

// The first line of each file. Whatever else changes, a file that starts so keeps its meaning.
inline constexpr std::string_view vector_format = "todolist vectors, format 1";

struct vector_file {
  std::string name;
  harness::trace requests;
};

// Those for every port, after those for the blocked layout with this b if it is not 0.
std::vector<vector_file> vector_files(int b = 0);

// "find 7          # => yes 4". It replaces a reply that is there, and keeps any other comment.
std::string annotated(std::string_view request_line, const harness::reply& answer);

}  // namespace todolist::conformance
