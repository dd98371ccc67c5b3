// Opens files, or says why not.
#include "harness/text/input_file.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstdlib>
#include <iostream>
#include <system_error>

#include "harness/text/input_error.h"

namespace todolist::harness {

std::string user_path(const std::string& path) {
  const char* const directory = std::getenv("BUILD_WORKING_DIRECTORY");
  if (directory == nullptr || path.starts_with('/')) return path;
  return std::string(directory) + "/" + path;
}

input_file::input_file(const std::string& path)
    : lines_(path == "-" ? std::cin : file_, path == "-" ? "<stdin>" : path) {
  if (path == "-") return;
  if (path.empty()) throw input_error("the file name is empty");
  file_.open(user_path(path), std::ios::binary);
  if (!file_) throw input_error(path + ": cannot open: " + std::generic_category().message(errno));
  // libc++ would read a folder as an empty file.
  if (struct stat facts{}; stat(user_path(path).c_str(), &facts) == 0 && S_ISDIR(facts.st_mode)) {
    lines_.fail_at(1, "cannot read: " + std::generic_category().message(EISDIR));
  }
  file_.tie(&std::cout);  // It may be a pipe from a program that waits for our output.
}

}  // namespace todolist::harness
