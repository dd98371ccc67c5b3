// Requests and replies read back as they were printed, and each mistake is named.
#include "harness/text/protocol.h"

#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <utility>

#include "harness/text/testing.h"

namespace todolist::harness {
namespace {

std::string trace_of(const std::string& bytes) {
  return reading(bytes, [](line_reader& lines) { return to_string(read_trace(lines)); });
}

std::string reply_of(verb action, const char* line) {
  return result_or_error([&] { return to_string(parse_reply(action, line)); });
}

TEST(Requests, ReadBackAsPrinted) {
  const std::string text =
      "new working 0.30000000000000004\ninsert -9223372036854775808\nerase 9223372036854775807\n"
      "find 0\nlower_bound -1\nlists\nnew plain 0.001\nnew plain 0.9\n";
  EXPECT_EQ(trace_of(text), text);
}

TEST(Requests, MayBeTypedLoosely) {
  EXPECT_EQ(trace_of("# caf\xE9\n NEW\tWorking  +.5#a\n\nInsert\t+007 # => yes 0\nLOWER_BOUND -0\n"
                     "new plain 1E-3"),
            "new working 0.5\ninsert 7\nlower_bound 0\nnew plain 0.001\n");
}

TEST(Requests, NameTheLineAndTheMistake) {
  for (const auto& [line, cause] : {
           std::pair{"add 7", "unknown verb 'add'"},
           {"insert", "the key is missing"},
           {"insert # 7", "the key is missing"},
           {"insert 1 000", "unexpected '000'"},
           {"lists 1", "unexpected '1'"},
           {"insert 1,5", "'1,5' is not an integer: it has a comma"},
           {"insert 7.0", "'7.0' is not an integer: it has a point"},
           {"insert \"7\"", "'\"7\"' is not an integer: remove the quotes"},
           {"insert \u22127", R"('\xE2\x88\x927' is not an integer: write the minus sign as -)"},
           {"insert \u20137", R"('\xE2\x80\x937' is not an integer: write the minus sign as -)"},
           {"\x01\x7F 7", R"(unknown verb '\x01\x7F')"},
           {"1nsert 7", "unknown verb '1nsert'"},
           {"insert 0x10", "'0x10' is not an integer"},
           {"insert +-1", "'+-1' is not an integer"},
           {"insert -", "'-' is not an integer"},
           {"find 9223372036854775808", "'9223372036854775808' overflows 64 bits"},
           {"find -9223372036854775809", "'-9223372036854775809' overflows 64 bits"},
           {"new", "the kind (plain or working) is missing"},
           {"new 0.2", "unknown kind '0.2'"},
           {"new plain", "epsilon is missing"},
           {"new plain 0,2", "'0,2' is not a number: write a point, not a decimal comma"},
           {"new plain nan", "'nan' is not a number"},
           {"new plain +-0.2", "'+-0.2' is not a number"},
           {"new plain 20%", "'20%' is not a number"},
           {"new plain 0x.8", "'0x.8' is not a number"},
           {"new plain 2e", "'2e' is not a number"},
           {"new plain 1e-999", "'1e-999' is too large or too small"},
           {"new plain 1e999", "'1e999' is too large or too small"},
           {"new plain 0.91", "epsilon must be from 0.001 to 0.9, not '0.91'"},
           {"new plain 0", "epsilon must be from 0.001 to 0.9, not '0'"},
       }) {
    const std::string message = trace_of(std::string("lists\n\n") + line);
    EXPECT_TRUE(message.starts_with(std::string("f:3: ") + cause)) << message;
  }
}

TEST(Requests, AreRefusedFromTheFirstTooMany) {
  const auto at_most_two = [](line_reader& lines) { return to_string(read_trace(lines, 2)); };
  EXPECT_EQ(reading("lists\nlists\n# end", at_most_two), "lists\nlists\n");
  EXPECT_EQ(reading("lists\n\nlists\nlists\nnonsense", at_most_two),
            "f:4: the trace is longer than the limit of 2 requests");
}

TEST(Excerpt, EndsAfterSixtyBytes) {
  const std::string sixty(60, 'x');
  EXPECT_EQ(excerpt(sixty), "'" + sixty + "'");
  EXPECT_EQ(excerpt(sixty + "y"), "'" + sixty + "...'");
}

TEST(Replies, ReadBackAsPrinted) {
  for (const auto& [action, line] : {std::pair{verb::start, "ok"},
                                     {verb::insert, "yes 4"},
                                     {verb::erase, "no 0"},
                                     {verb::lower_bound, "-9223372036854775808 5"},
                                     {verb::lower_bound, "none 5"},
                                     {verb::lists, "[]"},
                                     {verb::lists, "[] [-9] [-9 7]"}}) {
    EXPECT_EQ(reply_of(action, line), line);
  }
}

TEST(Replies, MayBeSpacedLoosely) {
  EXPECT_EQ(reply_of(verb::find, " yes\t4 \r"), "yes 4");
  EXPECT_EQ(reply_of(verb::lists, "[ ][8 ]  [ 3  8] \r"), "[] [8] [3 8]");
}

TEST(Replies, NameTheMistake) {
  for (const auto& [action, line, cause] : {
           std::tuple{verb::start, "", "expected ok"},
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
    EXPECT_TRUE(reply_of(action, line).starts_with(cause)) << reply_of(action, line);
  }
}

}  // namespace
}  // namespace todolist::harness
