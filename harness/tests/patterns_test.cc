// A pattern that went wrong would fail no other test, and would leave them all weaker.
#include "harness/patterns.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

namespace todolist::harness {
namespace {

using key_list = std::vector<trace_key>;

key_list keys_of(const trace& requests) {
  key_list keys;
  for (const request& asked : requests) keys.push_back(asked.key);
  return keys;
}

std::set<trace_key> distinct_keys(const trace& requests) {
  const key_list keys = keys_of(requests);
  return {keys.begin(), keys.end()};
}

TEST(patterns, grow_and_drain_from_the_ends_that_they_name) {
  trace_maker maker(0.2);
  EXPECT_EQ(keys_of(maker.add({pattern::rising, 3})), (key_list{2, 4, 6}));
  EXPECT_EQ(keys_of(maker.add({pattern::falling, 2})), (key_list{0, -2}));
  EXPECT_EQ(keys_of(maker.add({pattern::sliding, 4})), (key_list{8, -2, 10, 0}));
  EXPECT_EQ(keys_of(maker.add({pattern::drain_least, 2})), (key_list{2, 4}));
  EXPECT_EQ(keys_of(maker.add({pattern::drain_greatest, 2})), (key_list{10, 8}));
  EXPECT_EQ(maker.keys().size(), 1U);
}

TEST(patterns, a_cluster_spreads_both_ways) {
  EXPECT_EQ(keys_of(trace_maker(0.2).add({pattern::clustered, 6})),
            (key_list{1, -1, 2, -2, 3, -3}));
}

TEST(patterns, one_seed_in_four_has_the_extremes_of_64_bits) {
  for (const std::uint32_t seed : {0, 1, 2, 3}) {
    const trace_key most = seed == 3 ? INT64_MAX : INT32_MAX;
    EXPECT_EQ(distinct_keys(trace_maker(0.2).add({pattern::extremes, 100, seed})),
              (std::set{-most - 1, -most, most - 1, most}));
  }
}

// At ε = 0.2, 50 keys lie between the caps 34 and 61.
TEST(patterns, go_just_past_the_caps) {
  const auto sizes_met = [](pattern follows) {
    trace_maker maker(0.2);
    maker.add({pattern::rising, 50});
    std::set<trace_key> keys;
    for (std::size_t i = 0; i < maker.keys().size(); ++i) keys.insert(maker.keys()[i]);
    std::set<std::size_t> sizes;
    for (const request& asked : maker.add({follows, 200})) {
      if (asked.action == verb::insert) keys.insert(asked.key);
      if (asked.action == verb::erase) keys.erase(asked.key);
      sizes.insert(keys.size());
    }
    return std::vector{*sizes.begin(), *sizes.rbegin()};
  };
  EXPECT_EQ(sizes_met(pattern::hovering), (std::vector<std::size_t>{34, 49}));
  EXPECT_EQ(sizes_met(pattern::swinging), (std::vector<std::size_t>{34, 62}));
}

TEST(patterns, accesses_keep_to_their_hot_keys) {
  trace_maker maker(0.2);
  maker.add({pattern::rising, 100});
  EXPECT_EQ(distinct_keys(maker.add({pattern::cyclic, 50})).size(), 1U);
  EXPECT_EQ(distinct_keys(maker.add({pattern::cyclic, 50, 0, 7})).size(), 7U);
  EXPECT_EQ(distinct_keys(maker.add({pattern::hot_set, 500, 0, 7})).size(), 7U);
  EXPECT_EQ(distinct_keys(maker.add({pattern::shifting_hot_set, 80})).size(), 10U);
  EXPECT_EQ(distinct_keys(maker.add({pattern::scanning, 100})).size(), 100U);
}

TEST(patterns, a_burst_prints_all_that_makes_it) {
  EXPECT_EQ(to_string(burst{pattern::zipf, 5, 9, 3, true}), "5 x zipf, seed 9, 3 hot, with churn");
}

}  // namespace
}  // namespace todolist::harness
