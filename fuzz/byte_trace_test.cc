// Pins the byte format: a stored corpus has to mean the same traces in every release.
#include "fuzz/byte_trace.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

namespace todolist::fuzz {
namespace {

std::string text_of(const std::vector<std::uint8_t>& bytes) {
  return invariants::to_string(trace_from_bytes(invariants::kind::plain, bytes));
}

TEST(byte_trace, epsilon_covers_its_whole_range) {
  EXPECT_EQ(text_of({}), "new plain 0.001\n");
  EXPECT_EQ(text_of({0x83, 0x03}), "new plain 0.9\n");
  EXPECT_EQ(text_of({0x84, 0x03}), "new plain 0.001\n");
}

TEST(byte_trace, reads_each_verb_and_form_of_key) {
  EXPECT_EQ(text_of({199, 0, 0x00, 0xff, 0x05, 7, 0x0a, 0, 1, 0x13, 0xfe, 0x14, 3, 0x18, 6}),
            "new plain 0.2\ninsert -1\nerase 7\nfind 256\nlower_bound 254\ninsert -1\ninsert -1\n");
  EXPECT_EQ(text_of({0, 0, 0x1c, 6, 0x1c, 1, 0x10, 1, 0x0c, 0, 0, 0, 0, 1}),
            "new plain 0.001\ninsert -2147483647\ninsert 9223372036854775807\n"
            "insert -9223372036854775808\ninsert 4294967296\n");
}

TEST(byte_trace, reads_runs) {
  EXPECT_EQ(
      text_of({0, 0, 0xc0, 5, 2, 0xfe, 0xe1, 0, 3, 10}),
      "new plain 0.001\ninsert 5\ninsert 3\ninsert 1\nerase 0\nerase 10\nerase -10\nerase 20\n");
}

TEST(byte_trace, ends_at_the_limit) {
  const std::vector<std::uint8_t> long_runs(100, 0xc0);
  EXPECT_EQ(trace_from_bytes(invariants::kind::working, long_runs).size(), 1 + most_requests);
}

}  // namespace
}  // namespace todolist::fuzz
