// Lines come out the same however they were saved.
#include "harness/text/line_reader.h"

#include <gtest/gtest.h>

#include <iostream>
#include <sstream>
#include <string>
#include <string_view>

#include "harness/text/input_file.h"
#include "harness/text/testing.h"

namespace todolist::harness {
namespace {

using namespace std::string_literals;

std::string numbered(line_reader& lines) {
  std::string all;
  while (const auto line = lines.next()) {
    all += std::to_string(lines.line_number()) + "=" + std::string(*line) + ";";
  }
  return all;
}

std::string read(const std::string& bytes) { return reading(bytes, numbered); }

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(LineReader, TakesEveryLineEndAndCountsBlankLines) {
  for (const char* bytes : {"a\n\nb c\n", "a\r\n\r\nb c\r\n", "a\r\rb c\r", "a\n\r\nb c",
                            " a\t\n \t\nb c \n\n\n", "a\u00A0\n\f\n\u200Bb c"}) {
    EXPECT_EQ(read(bytes), "1=a;3=b c;") << excerpt(bytes);
  }
}

TEST(LineReader, TakesTheShortestFiles) {
  for (const char* bytes : {"", "\n", "\r", "\xFF\xFE", "\xEF\xBB\xBF"}) EXPECT_EQ(read(bytes), "");
  EXPECT_EQ(read("7"), "1=7;");
}

TEST(LineReader, DropsTheMarksOfJoinedFiles) {
  EXPECT_EQ(read("\xEF\xBB\xBFx\n\xEF\xBB\xBFy\n"), "1=x;2=y;");
}

TEST(LineReader, DecodesUtf16WithOrWithoutAMark) {
  for (const bool big_endian : {false, true}) {
    // U+0A0D is made of the bytes of CR and LF.
    const std::u16string text = u"a\r\n\u00E9\u20AC\U0001F600\r\n\u0A0D";
    const std::string expected = "1=a;2=\u00E9\u20AC\U0001F600;3=\u0A0D;";
    EXPECT_EQ(read(utf16(text, big_endian)), expected);
    EXPECT_EQ(read(utf16(u"\uFEFF" + text, big_endian)), expected);
  }
}

TEST(LineReader, RefusesWhatIsNotText) {
  EXPECT_EQ(read("ab\nc\0d"s), "f:2: a NUL character: this is not text in UTF-8 or UTF-16");
  EXPECT_EQ(read("\xFF\xFE\0\0"s), "f:1: a NUL character: this is not text in UTF-8 or UTF-16");
  EXPECT_EQ(read("a\0\n\0b"s), "f:2: the UTF-16 text ends in the middle of a character");
  for (const std::string& bytes : {"a\0\0\xD8"s, "a\0\0\xD8x\0"s, "a\0\0\xDC\0\xDC"s}) {
    EXPECT_EQ(read(bytes), "f:1: broken UTF-16: half of a surrogate pair");
  }
}

TEST(LineReader, RefusesALongLineAtItsFirstByteTooMany) {
  const std::string longest(line_reader::longest_line, 'x');
  EXPECT_EQ(read(longest + "\r\n"), "1=" + longest + ";");
  EXPECT_EQ(read("\n" + longest + "x"), "f:2: the line is longer than the limit of 65536 bytes");

  std::istringstream input(longest + longest);
  line_reader lines(input, "f");
  EXPECT_THROW(lines.next(), input_error);
  EXPECT_EQ(input.tellg(), line_reader::longest_line + 1);
}

TEST(LineReader, ReadsNothingPastTheEndOfALine) {
  std::istringstream input("ab\r\ncd\n");
  line_reader lines(input, "f");
  EXPECT_EQ(lines.next(), "ab");
  EXPECT_EQ(input.tellg(), 3);
}

TEST(InputFile, ADashIsStandardInput) {
  std::istringstream typed("a\nb\0"s);
  std::streambuf* const real = std::cin.rdbuf(typed.rdbuf());
  const std::string read = result_or_error([] { return numbered(input_file("-").lines()); });
  std::cin.rdbuf(real);
  EXPECT_TRUE(read.starts_with("<stdin>:2: a NUL character")) << read;
}

TEST(InputFile, SaysWhyItCannotBeRead) {
  const auto open = [](const char* path) {
    return result_or_error([&] { return numbered(input_file(path).lines()); });
  };
  EXPECT_EQ(open("absent"), "absent: cannot open: No such file or directory");
  EXPECT_EQ(open("."), ".:1: cannot read: Is a directory");
  EXPECT_EQ(open(""), "the file name is empty");
}

}  // namespace
}  // namespace todolist::harness
