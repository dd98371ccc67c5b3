// Requests and replies read back as they were printed, and each mistake is named.
#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <tuple>
#include <utility>

#include "harness/text/protocol.h"
#include "harness/text/testing.h"

namespace todolist::harness {
namespace {

std::string trace_of(const std::string& bytes, std::size_t most = 10) {
  return reading(bytes, [&](line_reader& lines) { return to_string(read_trace(lines, most)); });
}

TEST(Requests, ReadBackAsPrinted) {
  const std::string text =
      "new working 0.30000000000000004\ninsert -9223372036854775808\nerase 9223372036854775807\n"
      "find 0\nlower_bound -1\nlists\nnew plain 0.001\nnew plain 0.9\n";
  EXPECT_EQ(trace_of(text), text);
}

TEST(Requests, MayBeTypedAndSavedLoosely) {
  EXPECT_EQ(trace_of("\uFEFF# caf\xE9\r\n NEW\tWorking  +.5#a\n\nInsert\u00A0+010 # => yes 0\r\r\n"
                     "\uFEFFLOWER_BOUND -0\u200B\n\f\nnew plain 1E-3"),
            "new working 0.5\ninsert 10\nlower_bound 0\nnew plain 0.001\n");
  const std::string longest_comment(line_reader::longest_line, '#');
  EXPECT_EQ(trace_of(longest_comment + "\r\nlists\n" + longest_comment), "lists\n");
}

TEST(Requests, NameTheLineAndTheMistake) {
  for (const auto& [line, cause] : {
           std::pair<std::string, std::string>{"add 7", "unknown verb 'add': use insert, find"},
           {"\x01\x7F 7", R"(unknown verb '\x01\x7f')"},
           {std::string(61, 'x'), "unknown verb '" + std::string(60, 'x') + "'..."},
           {"insert # 7", "the key is missing"},
           {"insert 1 000", "unexpected '000'"},
           {"lists 1", "unexpected '1'"},
           {"insert 1,5", "'1,5' is not an integer"},
           {"insert 0x10", "'0x10' is not an integer"},
           {"insert +-1", "'+-1' is not an integer"},
           {"insert +", "'+' is not an integer"},
           {"insert \u22127", R"('insert \xe2\x88\x927' has a character that is not ASCII)"},
           {"find 9223372036854775808", "'9223372036854775808' overflows"},
           {"find -9223372036854775809", "'-9223372036854775809' overflows"},
           {"new 0.2", "unknown kind '0.2'"},
           {"new plain", "epsilon is missing"},
           {"new plain 0,2", "'0,2' is not a number"},
           {"new plain nan", "'nan' is not a number"},
           {"new plain 0x.8", "'0x.8' is not a number"},
           {"new plain 2e", "'2e' is not a number"},
           {"new plain 1e999", "epsilon must be from 0.001 to 0.9, not '1e999'"},
           {"new plain 0", "epsilon must be from 0.001 to 0.9, not '0'"},
           {"# a comment\rlists", "a line ends in CR alone"},
           {std::string("lists\0", 6), "this is not UTF-8 text"},
           {std::string(65537, '#'), "the line is longer than the limit of 65,536 bytes"},
           {std::string(65536, '#') + "\r#", "the line is longer than the limit"},
       }) {
    const std::string message = trace_of("lists\n\n" + line);
    EXPECT_TRUE(message.starts_with("f:3: " + cause)) << message;
  }
  EXPECT_EQ(trace_of("lists\nlists\nlists", 2),
            "f:3: the trace is longer than the limit of 2 requests");
}

TEST(Replies, AreReadOrTheMistakeIsNamed) {
  for (const auto& [action, line, outcome] : {
           std::tuple{verb::start, "ok", "ok"},
           {verb::erase, "no 0", "no 0"},
           {verb::find, " yes\t4 \r", "yes 4"},
           {verb::lower_bound, "-9223372036854775808 5", "-9223372036854775808 5"},
           {verb::lower_bound, "none 5", "none 5"},
           {verb::lists, "[ ][-9 ]  [ -9  7] \r", "[] [-9] [-9 7]"},
           {verb::start, "", "the reply is missing"},
           {verb::start, "ok 0", "unexpected '0'"},
           {verb::find, "True 4", "expected yes or no"},
           {verb::find, "yes", "the count of comparisons is missing"},
           {verb::find, "yes -1", "the count of comparisons is negative"},
           {verb::lower_bound, "None 4", "expected a key or none"},
           {verb::lists, "", "expected a list in brackets"},
           {verb::lists, "[] [3", "expected a list in brackets"},
           {verb::lists, "[], [3]", "expected a list in brackets"},
           {verb::lists, "[3, 8]", "'3,' is not an integer"},
       }) {
    try {
      EXPECT_EQ(to_string(parse_reply(action, line)), outcome);
    } catch (const input_error& error) {
      EXPECT_TRUE(std::string(error.what()).starts_with(outcome)) << error.what();
    }
  }
}

}  // namespace
}  // namespace todolist::harness
