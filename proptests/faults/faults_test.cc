// Throws at point 1, 2, 3... of every operation, whether that is in the allocator, the comparator
// or a constructor. The map model judges each outcome: contents, Properties and leaks.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "harness/map/map_player.h"
#include "src/tests/support/contents.h"
#include "todolist/internal/inspection.h"

namespace todolist::invariants {
namespace {

using enum map_verb;
using operations = std::vector<map_operation>;

constexpr std::uint8_t default_epsilon = 0;
constexpr std::uint8_t least_epsilon = 1;

std::uint64_t rebuilds() {
  const auto& counts = internal::tally.by_cause;
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

class Faults : public testing::TestWithParam<std::size_t> {
 protected:
  // For each k, plays the whole script afresh with every operation first failing at point k. Trying
  // k + 1 at once would miss points, since a failed attempt may keep the room that it reserved.
  void throw_everywhere(const operations& script, std::uint8_t epsilon_choice) {
    bool reached = true;
    for (int point = 1; reached; ++point) {
      ASSERT_LE(point, 255);
      reached = false;
      map_player player(variant, epsilon_choice);
      for (map_operation operation : script) {
        operation.fault = point;
        ASSERT_EQ(player.step(operation).value_or(""), "");
        reached = reached || player.last_outcome().fired;
        if (!player.last_outcome().threw) continue;
        operation.fault = 0;
        const std::uint64_t before = rebuilds();
        ASSERT_EQ(player.step(operation).value_or(""), "");
        ++throws;
        if (rebuilds() > before) ++throws_before_a_rebuild;
      }
    }
  }

  // Grows a map from empty and drains it. Ints have few fault points, and need more keys to fill
  // several blocks.
  void grow_and_drain(map_verb adding, map_verb removing, std::uint8_t epsilon_choice) {
    const int n = variant.name.ends_with("ints") ? 150 : 30;
    operations script;
    for (const map_verb verb : {adding, removing}) {
      for (const int key : tests::scattered(n)) script.push_back({verb, key, key});
    }
    throw_everywhere(script, epsilon_choice);
    EXPECT_GT(throws, 0);
  }

  const map_variant variant = all_maps().at(GetParam());
  int throws = 0;
  int throws_before_a_rebuild = 0;
};

TEST_P(Faults, InEveryInsertAndErase) {
  grow_and_drain(emplace, erase_key, default_epsilon);
  grow_and_drain(insert_copy, erase_at, default_epsilon);
  grow_and_drain(insert_move, extract_key, default_epsilon);
  grow_and_drain(insert_hint, extract_at, default_epsilon);
  grow_and_drain(try_emplace, erase_at, least_epsilon);
  grow_and_drain(insert_or_assign, extract_at, least_epsilon);
  grow_and_drain(subscript, erase_key, least_epsilon);
}

// Keys that rise leave blocks half empty, which at a small ε makes the blocked layout rebuild too.
TEST_P(Faults, InUpdatesThatRebuild) {
  operations script;
  for (int key = 0; key < 120; ++key) script.push_back({try_emplace, key});
  for (int key = 0; key < 120; key += 2) script.push_back({erase_key, key});
  throw_everywhere(script, variant.structure == kind::working ? default_epsilon : least_epsilon);
  if (variant.name != "blocked_ints") {
    EXPECT_GT(throws_before_a_rebuild, 0);
  }
}

TEST_P(Faults, InLookupsAndInsertsOfPresentKeys) {
  operations script;
  for (int key = 0; key < 30; ++key) script.push_back({emplace, key});
  for (const map_verb verb : {find, const_find, contains, at, equal_range, step_back, emplace,
                              insert_copy, try_emplace, insert_or_assign, subscript}) {
    for (const int key : tests::scattered(10)) script.push_back({verb, 3 * key, 1});
  }
  throw_everywhere(script, default_epsilon);
  EXPECT_GT(throws, 0);
}

TEST_P(Faults, InInsertingANode) {
  operations script;
  for (const int key : tests::scattered(30)) {
    script.insert(script.end(), {{swap}, {emplace, key, key}, {extract_key, key}, {swap}});
    script.push_back({insert_node, key});
  }
  throw_everywhere(script, default_epsilon);
  EXPECT_GT(throws, 0);
}

TEST_P(Faults, InOperationsOnManyElements) {
  throw_everywhere({{insert_range, 0, 8},
                    {copy},
                    {erase_range, 2, 4},
                    {insert_range, 12, 5},
                    {merge},
                    {sorted_copy},
                    {erase_if, 0, 2},
                    {move}},
                   default_epsilon);
  EXPECT_GT(throws, 0);
}

INSTANTIATE_TEST_SUITE_P(, Faults, testing::Range<std::size_t>(0, all_maps().size()),
                         [](const auto& test) { return all_maps().at(test.param).name; });

}  // namespace
}  // namespace todolist::invariants
