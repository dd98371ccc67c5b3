// Reads lines of UTF-8, with or without a byte-order mark, that end in LF or CRLF.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace todolist::harness {

// For input that is wrong or ambiguous. what() names the cause.
struct input_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// For messages: 200,000.
inline std::string in_thousands(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

// Every member that reads or fails throws input_error.
class line_reader {
 public:
  static constexpr std::size_t longest_line = 65536;  // in bytes

  // "-" is standard input. Standard output is flushed before each line is read, so the other side
  // may be a person or a program that waits for each answer.
  explicit line_reader(const std::string& path)
      : input_(path == "-" ? &std::cin : &file_), name_(path == "-" ? standard_input : path) {
    input_->tie(&std::cout);
    if (path == "-") return;
    if (path.empty()) throw input_error("the file name is empty");
    file_.open(path);
    if (!file_) throw input_error(path + ": cannot open: " + std::strerror(errno));
    if (std::filesystem::is_directory(path)) throw input_error(path + ": " + std::strerror(EISDIR));
  }
  line_reader(std::istream& input, std::string name) : input_(&input), name_(std::move(name)) {}

  // The line without its end. It is valid until the next call.
  std::optional<std::string_view> next() {
    ++line_number_;
    input_->getline(buffer_.data(), std::ssize(buffer_));
    if (input_->bad()) fail(std::string("cannot read: ") + std::strerror(errno));
    if (input_->gcount() == 0) return std::nullopt;
    std::string_view line(buffer_.data(), input_->gcount() - (input_->good() ? 1 : 0));

    if (line.find('\0') != std::string_view::npos || line.starts_with("\xFF\xFE")) {
      const std::string encoding = wide_encoding(line, line_number_ == 1);
      fail("this is not UTF-8 text. If it is " + encoding +
           ", convert it with: " + converted_by("iconv -f " + encoding + " -t UTF-8"));
    }
    if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    while (line.ends_with('\r')) line.remove_suffix(1);
    if (line.find('\r') != std::string_view::npos) {
      fail("a line ends in CR alone. Convert it with: " + converted_by(R"(tr '\r' '\n')"));
    }
    if (input_->fail() || line.size() > longest_line) {
      fail("the line is longer than the limit of " + in_thousands(longest_line) + " bytes");
    }
    return line;
  }

  const std::string& name() const { return name_; }
  std::size_t line_number() const { return line_number_; }

  // With "name:line: cause".
  [[noreturn]] void fail(const std::string& cause) const {
    throw input_error(name_ + ":" + std::to_string(line_number_) + ": " + cause);
  }

  // A shell command that runs `filter` on the input, and keeps the result in another file.
  std::string converted_by(const std::string& filter) const {
    if (name_ == standard_input) return filter;
    std::string word = "'";
    for (const char letter : name_) word += letter == '\'' ? R"('\'')" : std::string{letter};
    return filter + " < " + word + "' > " + word + ".utf8'";
  }

 private:
  static constexpr const char* standard_input = "<stdin>";

  // Only for the message. A file that starts with a letter or a mark shows its width and its order.
  static std::string wide_encoding(std::string_view line, bool is_first) {
    const bool is_32 = line.substr(0, 4).find("\0\0", 0, 2) != std::string_view::npos;
    const bool is_big = is_first && (line.starts_with('\0') || line.starts_with("\xFE\xFF"));
    return std::string(is_32 ? "UTF-32" : "UTF-16") + (is_big ? "BE" : "LE");
  }

  std::ifstream file_;
  std::istream* input_;
  std::string name_;
  std::string buffer_ = std::string(longest_line + sizeof "\r", '\0');
  std::size_t line_number_ = 0;
};

}  // namespace todolist::harness
