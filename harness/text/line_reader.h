// Reads lines of UTF-8, with or without a byte-order mark, that end in LF or CRLF.
#pragma once

#include <cstddef>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace todolist::harness {

// Every member that reads or fails throws input_error.
class line_reader {
 public:
  static constexpr std::size_t longest_line = 65536;  // in bytes

  // "-" is standard input. Standard output is flushed before each line is read, so the other side
  // may be a person or a program that waits for each answer.
  explicit line_reader(const std::string& path);
  line_reader(std::istream& input, std::string name) : input_(&input), name_(std::move(name)) {}

  // The line without its end. It is valid until the next call.
  std::optional<std::string_view> next();

  const std::string& name() const { return name_; }
  std::size_t line_number() const { return line_number_; }

  // With "name:line: cause".
  [[noreturn]] void fail(const std::string& cause) const;

  // A shell command that runs `filter` on the input, and keeps the result in another file.
  std::string converted_by(const std::string& filter) const;

 private:
  std::ifstream file_;
  std::istream* input_;
  std::string name_;
  std::string buffer_ = std::string(longest_line + sizeof "\r", '\0');
  std::size_t line_number_ = 0;
};

}  // namespace todolist::harness
