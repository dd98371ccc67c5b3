// For the tests and fuzz targets of the readers.
#pragma once

#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string>

#include "harness/text/input_error.h"
#include "harness/text/line_reader.h"

namespace todolist::harness {

// Lets a test treat a result and an error message alike, as text.
std::string result_or_error(auto read) {
  try {
    return read();
  } catch (const input_error& error) {
    return error.what();
  }
}

// Applies `read` to a file called f that holds `bytes`.
std::string reading(const std::string& bytes, auto read) {
  std::istringstream input(bytes);
  line_reader lines(input, "f");
  return result_or_error([&] { return read(lines); });
}

inline void require_of_parser(bool holds, const std::string& evidence) {
  if (holds) return;
  std::cerr << "the parser failed:\n" << evidence << '\n';
  std::abort();
}

}  // namespace todolist::harness
