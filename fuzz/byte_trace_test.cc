// Pins the byte formats: a stored corpus has to mean the same traces in every release.
#include "fuzz/byte_trace.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "harness/script.h"

namespace todolist::fuzz {
namespace {

std::string text_of(const std::vector<std::uint8_t>& bytes) {
  return harness::to_string(trace_from_bytes(invariants::kind::plain, bytes));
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
  EXPECT_EQ(trace_from_bytes(invariants::kind::working, long_runs, 64).size(), 1 + 64U);
}

TEST(byte_trace, the_choice_of_a_variant_leaves_the_trace_alone) {
  const std::vector<std::uint8_t> bytes{0x4b, 0x04, 0, 5};
  EXPECT_EQ(unused_by_epsilon(bytes), 1U);
  EXPECT_EQ(text_of(bytes), text_of({199, 0, 0, 5}));
}

TEST(script_bytes, of_the_map_target_keep_their_meaning) {
  const std::vector<std::uint8_t> bytes{14, 0x25, 1, 7, 3, 27, 0, 0, 0, 26, 0, 0, 0, 1, 2};
  EXPECT_EQ(to_string(harness::script_from_map_bytes(bytes)),
            "epsilon 0.500000\n"
            "insert_or_assign key 257, amount 7, throwing at point 3\n"
            "clear key 0, amount 0\n");
}

TEST(script_bytes, of_the_operations_target_keep_their_meaning) {
  const std::vector<std::uint8_t> bytes{1, 64 + 39, 9,  2, 3,   4, 40, 0, 0,
                                        0, 0,       27, 7, 255, 0, 0,  5};
  EXPECT_EQ(to_string(harness::script_from_bytes(bytes)),
            "epsilon 0.001000\n"
            "move_abroad key 258, amount 3, throwing at point 4\n"
            "lower_bound key 2047, amount 0\n");
  EXPECT_EQ(to_string(harness::script_from_bytes({})), "epsilon 0.200000\n");
}

TEST(script_bytes, of_the_reentry_target_keep_their_meaning) {
  std::vector<std::uint8_t> bytes{0, 64 + 45, 200, 2, 3, 0, 0};
  bytes.insert(bytes.end(), {192 + 8, 255, 0, 0, 16 + 9, 1});
  bytes.insert(bytes.end(), {48, 0, 0, 0, 0, 0});
  bytes.insert(bytes.end(), {128 + 41, 2, 5, 0, 32 + 10, 0});
  EXPECT_EQ(to_string(harness::script_from_reentry_bytes(bytes)),
            "epsilon 0.200000\n"
            "assign_converted key 200, amount 2, throwing at point 3\n"
            "  in deallocate 2, on the other container: erase_key key 199, amount 0\n"
            "    in callout 1, which then throws: insert_made key 201, amount 5\n");
}

TEST(script_bytes, stand_for_the_same_runs) {
  using enum harness::call;
  const auto run = [](harness::call what, int key, int amount) {
    std::string text;
    for (const auto& [one, value] : harness::operation{what, key, amount}.run()) {
      text += std::to_string(one) + ':' + std::to_string(value) + ' ';
    }
    return text;
  };
  EXPECT_EQ(run(insert_range, 5, 2), "5:2 6:2 ");
  EXPECT_EQ(run(inserter, 5, 3), "5:3 4:3 3:3 ");
  EXPECT_EQ(run(insert_mixed, 2, 6), "2:0 4:1 6:2 10:3 5:4 2:5 ");
  EXPECT_EQ(run(construct_mixed, 0, 2), "3:0 0:1 ");
  EXPECT_EQ(run(construct_sorted, 5, 3), "5:0 5:1 7:2 ");
  EXPECT_EQ(run(construct_unique, 5, 3), "5:0 7:1 9:2 ");
  EXPECT_EQ(run(construct_copy, 5, 3), "");
}

}  // namespace
}  // namespace todolist::fuzz
