// A key file is integers, strings, or an error that names the line.
#include "harness/text/key_file.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "harness/text/testing.h"

namespace todolist::invariants {
namespace {

std::string keys_of(const std::string& bytes, key_type type = key_type::detect) {
  return reading(bytes, [&](line_reader& lines) {
    const key_file keys = read_keys(lines, type);
    std::string all;
    if (const auto* integers = std::get_if<0>(&keys)) {
      for (const auto key : *integers) all += "<" + std::to_string(key) + ">";
    } else {
      for (const std::string& key : std::get<1>(keys)) all += "(" + key + ")";
    }
    return all;
  });
}

TEST(KeyFile, KeepsOrderAndDuplicates) {
  EXPECT_EQ(keys_of("3\r\n+1 \r\n\r\n003\r\n-9223372036854775808"),
            "<3><1><3><-9223372036854775808>");
  EXPECT_EQ(keys_of("pear\n fig tree\n42\ncaf\u00E9\npear\n"),
            "(pear)(fig tree)(42)(caf\u00E9)(pear)");
}

TEST(KeyFile, TakesAddressesDatesAndPunctuationAsStrings) {
  for (const std::string key : {"10.0.0.1", "2014-07-29", "12:30", "1e", "e1", "0x1F", "-", "."}) {
    EXPECT_EQ(keys_of(key), "(" + key + ")");
  }
}

TEST(KeyFile, RefusesATitleAboveIntegers) {
  EXPECT_EQ(keys_of("\nid\n1\n"),
            "f:2: 'id' is not an integer. If it is a title, remove it. To take every line as a "
            "string, pass --keys-as strings");
}

TEST(KeyFile, RefusesNumbersThatAreNotPlainIntegers) {
  for (const std::string key :
       {"1,5", "1.5", "1,234,567", "1.234,5", "1 234", "1\u202F234", "1'234", "1.2E+11", "\"12\"",
        "12;", "\u221212", "9223372036854775808"}) {
    EXPECT_TRUE(keys_of(key).starts_with("f:1: " + excerpt(key))) << keys_of(key);
    EXPECT_TRUE(keys_of("1\n\n" + key).starts_with("f:3: " + excerpt(key))) << key;
    EXPECT_EQ(keys_of(key, key_type::strings), "(" + key + ")");
  }
}

TEST(KeyFile, RefusesAWordAmongIntegers) {
  EXPECT_TRUE(keys_of("1\n2\nN/A\n4\n").starts_with("f:3: 'N/A' is not an integer. To take"));
  EXPECT_TRUE(keys_of("1\na\nb\n", key_type::integers).starts_with("f:2: 'a' is not an integer"));
}

TEST(KeyFile, RefusesACodePageUnlessAskedForStrings) {
  EXPECT_TRUE(keys_of("tea\ncaf\xE9\n").starts_with("f:2: 'caf\\xE9' is not UTF-8"));
  EXPECT_TRUE(keys_of("\x93tea\x94\n").starts_with("f:1: '\\x93tea\\x94' is not UTF-8"));
  for (const char* bytes : {"\xC0\x80", "\xC1\x80", "\xF5\x80\x80\x80"}) {
    EXPECT_TRUE(keys_of(bytes).starts_with("f:1: " + excerpt(bytes) + " is not UTF-8"));
  }
  EXPECT_EQ(keys_of("caf\xE9\n", key_type::strings), "(caf\xE9)");
}

TEST(KeyFile, IsFoundFromWhereTheUserStands) {
  const std::string folder = testing::TempDir();
  std::ofstream(folder + "keys.txt") << "3\n1\n";
  const key_file keys = std::vector<std::int64_t>{3, 1};
  setenv("BUILD_WORKING_DIRECTORY", folder.c_str(), /*replace=*/1);
  EXPECT_EQ(read_key_file("keys.txt"), keys);
  EXPECT_EQ(read_key_file(folder + "keys.txt"), keys);
  unsetenv("BUILD_WORKING_DIRECTORY");
}

TEST(KeyFile, RefusesAFileWithoutKeys) {
  EXPECT_EQ(keys_of(" \n\n"), "f: there are no keys in it");
}

}  // namespace
}  // namespace todolist::invariants
