// Opens a file that a user named.
#pragma once

#include <fstream>
#include <string>

#include "harness/text/line_reader.h"

namespace todolist::harness {

// `path` as seen from where the user stands. `bazel run` starts a program somewhere else.
std::string user_path(const std::string& path);

class input_file {
 public:
  // "-" is standard input. Throws input_error.
  explicit input_file(const std::string& path);

  line_reader& lines() { return lines_; }

 private:
  std::ifstream file_;
  line_reader lines_;
};

}  // namespace todolist::harness
