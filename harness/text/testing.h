// For the tests and fuzz targets of the readers.
#pragma once

#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string>

#include "harness/text/line_reader.h"

namespace todolist::harness {

// What `read` makes of a file called f that holds `bytes`, or else the message of its error.
std::string reading(const std::string& bytes, auto read) {
  std::istringstream input(bytes);
  line_reader lines(input, "f");
  try {
    return read(lines);
  } catch (const input_error& error) {
    return error.what();
  }
}

inline void require_of_parser(bool holds, const std::string& evidence) {
  if (holds) return;
  std::cerr << "the parser failed:\n" << evidence << '\n';
  std::abort();
}

}  // namespace todolist::harness
