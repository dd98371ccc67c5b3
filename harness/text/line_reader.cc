// Decodes bytes into lines.
#include "harness/text/line_reader.h"

#include <ostream>
#include <utility>

#include "harness/text/input_error.h"
#include "harness/text/words.h"

namespace todolist::harness {
namespace {

constexpr int end_of_input = std::char_traits<char>::eof();

bool is_high_surrogate(int unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool is_low_surrogate(int unit) { return unit >= 0xDC00 && unit < 0xE000; }

void append_utf8(std::string& text, int code_point) {
  int tail = 0;
  for (const int limit : {0x80, 0x800, 0x10000}) tail += code_point >= limit ? 1 : 0;
  const int lead = tail == 0 ? 0 : 0xFF80 >> tail;
  text += static_cast<char>(lead | (code_point >> (6 * tail)));
  while (tail-- > 0) text += static_cast<char>(0x80 | ((code_point >> (6 * tail)) & 0x3F));
}

}  // namespace

line_reader::line_reader(std::istream& input, std::string name)
    : input_(&input), name_(std::move(name)) {}

std::optional<std::string_view> line_reader::next() {
  try {
    while (read_line()) {
      if (const std::string_view line = trimmed(line_); !line.empty()) return line;
    }
  } catch (const std::ios_base::failure& error) {
    fail("cannot read: " + error.code().message());
  }
  return std::nullopt;
}

void line_reader::fail_at(std::size_t line, std::string_view cause) const {
  throw input_error(name_ + ":" + std::to_string(line) + ": " + std::string(cause));
}

// Without a mark, a zero byte gives UTF-16 away. The mark itself is left for trimmed().
void line_reader::detect_encoding() {
  std::string start;
  for (int byte = 0; start.size() < 2 && (byte = next_byte()) != end_of_input;) {
    start += static_cast<char>(byte);
  }
  encoding_ = encoding::utf8;
  if (start.size() == 2) {
    if (start == "\xFF\xFE" || start[1] == 0) encoding_ = encoding::utf16_little;
    if (start == "\xFE\xFF" || start[0] == 0) encoding_ = encoding::utf16_big;
  }
  unread_ = start;
}

int line_reader::next_byte() {
  if (!unread_.empty()) {
    const auto byte = static_cast<unsigned char>(unread_.front());
    unread_.erase(0, 1);
    return byte;
  }
  if (ended_) return end_of_input;  // A terminal would wait for a second Ctrl-D.
  std::streambuf& bytes = *input_->rdbuf();
  if (input_->tie() != nullptr && bytes.in_avail() <= 0) input_->tie()->flush();
  const int byte = bytes.sbumpc();
  ended_ = byte == end_of_input;
  return byte;
}

// A byte of UTF-8, or two of UTF-16.
int line_reader::next_unit() {
  const int first = next_byte();
  if (encoding_ == encoding::utf8 || first == end_of_input) return first;
  const int second = next_byte();
  if (second == end_of_input) fail("the UTF-16 text ends in the middle of a character");
  return encoding_ == encoding::utf16_big ? (first << 8) | second : (second << 8) | first;
}

void line_reader::append(int unit) {
  if (unit == 0) fail("a NUL character: this is not text in UTF-8 or UTF-16");
  if (encoding_ == encoding::utf8) {
    line_ += static_cast<char>(unit);
  } else if (is_high_surrogate(unit) || is_low_surrogate(unit)) {
    const int low = is_high_surrogate(unit) ? next_unit() : 0;
    if (!is_low_surrogate(low)) fail("broken UTF-16: half of a surrogate pair");
    append_utf8(line_, 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00));
  } else {
    append_utf8(line_, unit);
  }
  if (line_.size() > longest_line) {
    fail("the line is longer than the limit of " + std::to_string(longest_line) + " bytes");
  }
}

bool line_reader::read_line() {
  line_.clear();
  ++line_number_;
  if (encoding_ == encoding::unknown) detect_encoding();
  int unit = next_unit();
  // The LF of a CRLF is dropped only now, since looking for it after the CR could block.
  if (after_cr_ && unit == '\n') unit = next_unit();
  for (; unit != end_of_input && unit != '\n' && unit != '\r'; unit = next_unit()) append(unit);
  after_cr_ = unit == '\r';
  return unit != end_of_input || !line_.empty();
}

}  // namespace todolist::harness
