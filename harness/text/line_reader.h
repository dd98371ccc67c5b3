// Reads text as editors, shells and spreadsheets save it: UTF-8 or UTF-16, with or without a
// byte-order mark, with LF, CRLF or CR line ends, and with or without a last one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>

namespace todolist::harness {

// A line is handed over as soon as its end arrives, and the stream tied to the input is flushed
// before any wait, so the other side may be a person or a program that waits for each answer.
class line_reader {
 public:
  // In bytes of UTF-8. A longer line is refused at its first byte too many.
  static constexpr std::size_t longest_line = 65536;

  line_reader(std::istream& input, std::string name);

  // The next line that is not blank, in UTF-8 and without space at either end. It is valid until
  // the next call. Throws input_error.
  std::optional<std::string_view> next();

  // The latest line with its space, which in a table of tabs may stand for empty cells.
  std::string_view untrimmed() const { return line_; }

  const std::string& name() const { return name_; }
  std::size_t line_number() const { return line_number_; }

  // Throws input_error with "name:line: cause", for the latest line or an earlier one.
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_number_, cause); }
  [[noreturn]] void fail_at(std::size_t line, std::string_view cause) const;

 private:
  enum class encoding : std::uint8_t { unknown, utf8, utf16_little, utf16_big };

  void detect_encoding();
  int next_byte();
  int next_unit();
  void append(int unit);
  bool read_line();

  std::istream* input_;
  std::string name_;
  encoding encoding_ = encoding::unknown;
  std::string unread_;  // bytes looked at to detect the encoding
  bool ended_ = false;
  bool after_cr_ = false;
  std::string line_;
  std::size_t line_number_ = 0;
};

}  // namespace todolist::harness
