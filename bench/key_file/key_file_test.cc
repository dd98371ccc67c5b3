// A key file is integers, strings, or an error that names the line.
#include "bench/key_file/key_file.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "harness/text/testing.h"

namespace todolist::bench {
namespace {

using harness::excerpt;
using harness::reading;

const key_format as_strings{.type = key_type::strings};
const key_format as_integers{.type = key_type::integers};

std::string keys_of(const std::string& bytes, const key_format& format = {}) {
  return reading(bytes, [&](line_reader& lines) {
    const key_file file = read_keys(lines, format);
    std::string all;
    if (const auto* integers = std::get_if<0>(&file.keys)) {
      for (const auto key : *integers) all += "<" + std::to_string(key) + ">";
    } else {
      for (const std::string& key : std::get<1>(file.keys)) all += "(" + key + ")";
    }
    return all;
  });
}

std::string column_of(const std::string& bytes, const std::string& column) {
  return keys_of(bytes, {.column = column});
}

std::string notes_of(const std::string& bytes, const key_format& format = {}) {
  return reading(bytes, [&](line_reader& lines) {
    std::string all = "notes:";
    for (const std::string& note : read_keys(lines, format).notes) all += " " + note;
    return all;
  });
}

testing::AssertionResult says(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << text;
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

TEST(KeyFile, SkipsAHeadingAboveIntegers) {
  for (const std::string heading :
       {"id\n", "\nid\n", "Orders\nid\n", "\"Kunden-Nr\"\n", "Exported Jan 1, 2024\n\nid\n",
        "2024 sales\n", "One\nTwo\nThree\nuserId\n", "# a comment\n", "sep=;\nid\n",
        " n\n----\n"}) {
    EXPECT_EQ(keys_of(heading + "10\n2\n"), "<10><2>") << heading;
    EXPECT_EQ(keys_of(heading + "10\n2\n", as_integers), "<10><2>") << heading;
    EXPECT_EQ(column_of(heading + "10\n2\n", "1"), "<10><2>") << heading;
  }
  EXPECT_TRUE(
      says(notes_of("Orders\n\nid\n1\n2\n"), "Skipped line 1, 'Orders'. Skipped line 3, 'id'."));
  EXPECT_EQ(notes_of("1\n2\n"), "notes:");
}

TEST(KeyFile, TakesNoTypingErrorForAHeading) {
  EXPECT_TRUE(says(keys_of("1O\n2\n3\n"), "f:1: '1O' is not an integer"));
  EXPECT_TRUE(says(keys_of("id\n1\nx\n3\n4\n"), "f:3: 'x' is not an integer"));
  EXPECT_TRUE(
      says(keys_of("a\na\na\na\na\na\na\na\na\na\na\n1\n", as_integers), "f:1: 'a' is not"));
}

TEST(KeyFile, SkipsAHeadingThatDiffersFromItsStrings) {
  EXPECT_EQ(keys_of("File path\n/a\n/b\n"), "(/a)(/b)");
  EXPECT_EQ(keys_of("Hosts seen today\nip\n10.0.0.1\n10.0.0.2\n"), "(10.0.0.1)(10.0.0.2)");
  EXPECT_EQ(keys_of("\"url\"\n\"a.org\"\n\"b.org\"\n"), "(a.org)(b.org)");
  for (const char* file :
       {"A report\n\"\"\npath\n/a\n/b\n", "sep=,\npath\n/a\n/b\n", "```\n/a\n/b\n```\n"}) {
    EXPECT_EQ(keys_of(file), "(/a)(/b)") << file;
  }
  EXPECT_EQ(keys_of("fruit\n\"pear\"\n\"fig\"\n"), "(pear)(fig)");
  for (const std::string heading :
       {"My fruit\n\n", "# fruit\n", "My fruit\nname\n", "fruit\n=====\n"}) {
    EXPECT_EQ(keys_of(heading + "pear\nfig\n"), "(pear)(fig)") << heading;
  }
}

TEST(KeyFile, KeepsAFirstStringThatMayBeAKeyAndSaysSo) {
  EXPECT_EQ(keys_of("name\npear\nfig\n"), "(name)(pear)(fig)");
  EXPECT_TRUE(says(notes_of("\nname\npear\n"),
                   "first key is 'name'. If that is a title or a header, pass --skip 2."));
  EXPECT_EQ(keys_of("README\nsrc/a\nsrc/b\n"), "(README)(src/a)(src/b)");
  EXPECT_EQ(keys_of("fig tree\npear\nplum\n"), "(fig tree)(pear)(plum)");
  EXPECT_EQ(keys_of("pear\nfig\n42\n"), "(pear)(fig)(42)");
  EXPECT_EQ(keys_of("a\nb\n---\nc\n"), "(a)(b)(---)(c)");
}

TEST(KeyFile, SkipsJustWhatItIsTold) {
  EXPECT_EQ(keys_of("name\npear\nfig\n", {.skip = 1}), "(pear)(fig)");
  EXPECT_EQ(column_of("name\npear\nfig\n", "name"), "(pear)(fig)");
  EXPECT_EQ(keys_of("path\n/a\n/b\n", {.skip = 0}), "(path)(/a)(/b)");
  EXPECT_EQ(keys_of("a,b\n\n2024\n7\n", {.skip = 3}), "<7>");
  EXPECT_EQ(keys_of("id,name\nkey,word\n", {.column = "2", .skip = 0}), "(name)(word)");
  EXPECT_EQ(keys_of("n,m\nkg,m\n1,2\n", {.column = "m", .skip = 2}), "<2>");
  EXPECT_EQ(keys_of("1\n2\n", {.skip = 2}), "f: there are no keys in it below line 2");
}

TEST(KeyFile, TakesOffAnExportersQuotes) {
  EXPECT_EQ(keys_of("\"10\"\n\"2\"\n"), "<10><2>");
  EXPECT_EQ(keys_of("\"id\"\n'10'\n\"\"\n2\n"), "<10><2>");
  EXPECT_EQ(keys_of("\"pear\"\n\"a \"\"fig\"\"\"\n"), "(pear)(a \"fig\")");
  EXPECT_EQ(keys_of("'pear'\n'it''s'\n"), "(pear)(it's)");
  EXPECT_EQ(keys_of("Plato\n\"Smith, J\"\n\"Jones, K\"\n"), "(Plato)(Smith, J)(Jones, K)");
}

TEST(KeyFile, KeepsQuotesThatBelongToKeys) {
  EXPECT_EQ(keys_of("\"so\"\nso\n'tis\n"), "(\"so\")(so)('tis)");
  EXPECT_TRUE(says(notes_of("\"so\"\nso\n"), "the quotes are kept"));
  EXPECT_EQ(keys_of("\"open\nshut\"\n"), "(\"open)(shut\")");
}

TEST(KeyFile, TakesEveryLineWholeWhenAskedForStrings) {
  EXPECT_EQ(keys_of("id\n--- \n\"1\"\n", as_strings), "(id)(---)(\"1\")");
  EXPECT_EQ(keys_of("id,name\n2,a\n", as_strings), "(id,name)(2,a)");
  EXPECT_TRUE(says(notes_of("id,name\n2,a\n", as_strings), "may be a table"));
  EXPECT_EQ(keys_of("id,name\n\"2\",a\n", {.type = key_type::strings, .column = "id"}), "(2)");
}

const std::vector<std::string> tables = {
    "10,a\n2,b\n",
    "10\ta\n2\tb\n",
    "id,name\n10,a\n2,b\n",
    "Nr;Wert;x\n10;a;1,5\n2;b;2,5\n",
    "\"id\", \"name\"\n\"10\", \"a\"\n\"2\", \"b\"\n",
    "Orders\nMade Jan 1, 2024, at noon\n\nid,name\n10,a\n2,b\n",
    "Orders,,\n,,\nid,name,note\n10,a,\"x,\ny\"\n,,\n2,b,\n",
    ",name\n10,a\n2,b\n",
    "```csv\nsep=,\nid,name,n\n10.0,a,1\n2.0,b,2\nTotal,,3\n```\n",
    "id,2023\n10,a\n2,b\n",
    " id | name\n----+-----\n 10 | a\n  2 | b\n(2 rows)\n",
    "+----+---+\n| n  | x |\n+----+---+\n| 10 | a |\n|  2 | b |\n+----+---+\n",
};

TEST(KeyFile, RefusesATableUntilAColumnIsChosen) {
  for (const std::string& table : tables) {
    EXPECT_TRUE(says(keys_of(table), "looks like a row of a table")) << table;
    EXPECT_EQ(column_of(table, "1"), "<10><2>") << table;
    EXPECT_EQ(column_of(table, "2"), "(a)(b)") << table;
  }
  EXPECT_EQ(keys_of("id,name\n2,a\n10,b\n"),
            "f:1: 'id,name' looks like a row of a table of 2 columns with commas between. Choose "
            "one with --column, by its number from 1 or its name ('id', 'name'), or pass --keys-as "
            "strings to take whole lines");
  for (const char* table :
       {"1\t2\n3\t4\n", "1  20\n3 4\n", "name,city\nAl,Rome\n", "\"a\",\"b\"\n\"c\",\"d\"\n"}) {
    EXPECT_TRUE(says(keys_of(table), "looks like a row of a table")) << table;
  }
}

TEST(KeyFile, WarnsOfLinesThatMayBeATable) {
  EXPECT_EQ(keys_of("Smith, John\nJones, Kim\n"), "(Smith, John)(Jones, Kim)");
  EXPECT_EQ(keys_of("Route 66\nRoute 9\n"), "(Route 66)(Route 9)");
  for (const char* lines : {"Smith, John\nJones, Kim\n", "Route 66\nRoute 9\n"}) {
    EXPECT_TRUE(says(notes_of(lines), "may be a table of 2 columns")) << lines;
  }
  EXPECT_EQ(column_of("Route 66\nRoute   9\n", "2"), "<66><9>");
  EXPECT_EQ(column_of("New York\nSan Jose\n", "1"), "(New York)(San Jose)");
}

TEST(KeyFile, ReadsCellsAsCsvDoes) {
  EXPECT_EQ(column_of("n,Name\n1,\"a, \"\"b\"\"\"\n2,5\" nail\n3,\"c\nd\"\n", "name"),
            "(a, \"b\")(5\" nail)(c\nd)");
  EXPECT_EQ(column_of("a\tb\n\t1\n2\t3\n", "b"), "<1><3>");
  EXPECT_EQ(column_of("a\tb\n\t1\n2\t3\n", "a"), "<2>");
  EXPECT_TRUE(says(notes_of("a,b\n,1\n2,3\n", {.column = "a"}), "no key: 1, from line 2"));
  EXPECT_TRUE(says(column_of("a,b\n\"x\ny\",1\nz,?\nw,3\n", "b"), "f:4: '?' is not an integer"));
  EXPECT_EQ(column_of("fruit,n\na,#REF!\nb,2\nc,3\n", "1"), "(a)(b)(c)");
  EXPECT_EQ(column_of("a,N/A\nb,2\nc,3\n", "1"), "(a)(b)(c)");
}

TEST(KeyFile, IgnoresEmptyColumns) {
  EXPECT_EQ(keys_of("id;;\n10;;\n;;\n2;;\n"), "<10><2>");
  EXPECT_EQ(keys_of(",10\n,2\n"), "<10><2>");
  EXPECT_EQ(keys_of("\tpear\nfig\t\n"), "(pear)(fig)");
}

TEST(KeyFile, RefusesAColumnThatItCannotBeSureOf) {
  const std::string table = "id,name,ID\n1,a,2\n";
  for (const std::string number : {"0", "-1", "4", "99999999999999999999"}) {
    EXPECT_TRUE(says(column_of(table, number), "f: there is no column " + number + ". It has 3"));
  }
  EXPECT_TRUE(says(column_of(table, "nmae"), "no column is called 'nmae'"));
  EXPECT_TRUE(says(column_of(table, "id"), "two columns are called 'id'"));
  EXPECT_TRUE(says(column_of("1\n2\n", "2"), "It has one column"));
  EXPECT_TRUE(says(column_of("name,n\na,1\nb, c,2\nd,3\n", "n"), "f:3: this row has 3 cells"));
}

TEST(KeyFile, RefusesNumbersThatAreNotPlainIntegers) {
  for (const std::string key :
       {"1,5", "1.5", "1.000", "1,234,567", "1.234,5", "1 234", "1\u202F234", "1'234", "1.2E+11",
        "\u221212", "9223372036854775808"}) {
    EXPECT_TRUE(keys_of(key).starts_with("f:1: " + excerpt(key))) << keys_of(key);
    EXPECT_TRUE(keys_of("1\n\n" + key).starts_with("f:3: " + excerpt(key))) << key;
    EXPECT_EQ(keys_of(key, as_strings), "(" + key + ")");
  }
}

TEST(KeyFile, RefusesAWordAmongIntegers) {
  EXPECT_TRUE(keys_of("1\n2\nN/A\n4\n").starts_with("f:3: 'N/A' is not an integer. To take"));
  EXPECT_TRUE(keys_of("1\na\nb\n", as_integers).starts_with("f:2: 'a' is not an integer"));
}

TEST(KeyFile, RefusesACodePageUnlessAskedForStrings) {
  EXPECT_TRUE(keys_of("tea\ncaf\xE9\n").starts_with("f:2: 'caf\\xE9' is not UTF-8"));
  EXPECT_TRUE(keys_of("\x93tea\x94\n").starts_with("f:1: '\\x93tea\\x94' is not UTF-8"));
  for (const char* bytes : {"\xC0\x80", "\xC1\x80", "\xF5\x80\x80\x80"}) {
    EXPECT_TRUE(keys_of(bytes).starts_with("f:1: " + excerpt(bytes) + " is not UTF-8"));
  }
  EXPECT_EQ(keys_of("caf\xE9\n", as_strings), "(caf\xE9)");
}

TEST(KeyFile, IsFoundFromWhereTheUserStands) {
  const std::string folder = testing::TempDir();
  std::ofstream(folder + "keys.txt") << "3\n1\n";
  const std::vector<std::int64_t> keys = {3, 1};
  setenv("BUILD_WORKING_DIRECTORY", folder.c_str(), /*replace=*/1);
  EXPECT_EQ(std::get<0>(read_key_file("keys.txt").keys), keys);
  EXPECT_EQ(std::get<0>(read_key_file(folder + "keys.txt").keys), keys);
  unsetenv("BUILD_WORKING_DIRECTORY");
}

TEST(KeyFile, RefusesAFileWithoutKeys) {
  EXPECT_TRUE(says(column_of("\"\"\n", "1"), "f: there is no column 1"));
  EXPECT_EQ(keys_of("\"\"\n"), "f: there are no keys in it");
  EXPECT_EQ(keys_of(" \n\n"), "f: there are no keys in it");
}

}  // namespace
}  // namespace todolist::bench
