// Throws at point 1, 2, 3... of every operation, whether that is in the allocator, the comparator
// or a constructor. The runner judges each outcome: contents, Properties, layout and leaks.
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "harness/script_runner.h"
#include "harness/variants/variants.h"
#include "src/tests/support/contents.h"
#include "todolist/internal/inspection.h"

namespace todolist::harness {
namespace {

using enum call;
using operations = std::vector<operation>;

constexpr std::uint8_t default_epsilon = 0;
constexpr std::uint8_t least_epsilon = 1;

std::uint64_t rebuilds() {
  const auto& counts = internal::tally.by_cause;
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

std::string verdict(const std::optional<failure>& failed) {
  return failed ? to_string(*failed) : "";
}

class Faults : public testing::TestWithParam<variant> {
 protected:
  // For each k, plays the whole script afresh with every operation first failing at point k. Trying
  // k + 1 at once would miss points, since a failed attempt may keep the room that it reserved.
  void throw_everywhere(const operations& script, std::uint8_t epsilon_choice) {
    bool reached = true;
    for (int point = 1; reached; ++point) {
      ASSERT_LE(point, 255);
      reached = false;
      runner.start(epsilon_choice);
      for (operation asked : script) {
        asked.fault = point;
        ASSERT_EQ(verdict(runner.step(asked)), "");
        reached = reached || runner.latest_outcome().fired;
        if (!runner.latest_outcome().threw) continue;
        asked.fault = 0;
        const std::uint64_t before = rebuilds();
        ASSERT_EQ(verdict(runner.step(asked)), "");
        ++throws;
        if (rebuilds() > before) ++throws_before_a_rebuild;
      }
      ASSERT_EQ(verdict(runner.check_structure()), "");
    }
  }

  // Grows a map from empty and drains it. Blocks of the full width need more keys.
  void grow_and_drain(call adding, call removing, std::uint8_t epsilon_choice) {
    const int n = has_full_blocks() ? 100 : 30;
    operations script;
    for (const call verb : {adding, removing}) {
      for (const int key : tests::scattered(n)) script.push_back({verb, key, key});
    }
    throw_everywhere(script, epsilon_choice);
    EXPECT_GT(throws, 0);
  }

  bool has_full_blocks() const {
    return tested.layout() != "packed" && tested.promised.name.find("b = ") == std::string::npos;
  }

  const variant tested = GetParam();
  // The structure is checked after every exception as well.
  script_runner runner{with_twins(tested), {.always_up_to = 0, .only_after_changes = true}};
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
  grow_and_drain(insert_right_hint, erase_at, default_epsilon);
}

// Keys that rise leave blocks half empty, which at a small ε makes the blocked layout rebuild too.
TEST_P(Faults, InUpdatesThatRebuild) {
  operations script;
  for (int key = 0; key < 120; ++key) script.push_back({try_emplace, key});
  for (int key = 0; key < 120; key += 2) script.push_back({erase_key, key});
  throw_everywhere(script,
                   tested.promised.structure == kind::working ? default_epsilon : least_epsilon);
  if (tested.layout() == "packed" || tested.promised.name.ends_with("tracked")) {
    EXPECT_GT(throws_before_a_rebuild, 0);
  }
}

TEST_P(Faults, InLookupsAndInsertsOfPresentKeys) {
  operations script;
  for (int key = 0; key < 30; ++key) script.push_back({emplace, key});
  for (const call verb :
       {find, const_find, contains, at, equal_range, step_back, rank, emplace, insert_copy,
        try_emplace, insert_or_assign, subscript, insert_near_hint, erase_key}) {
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
                    {merge_sibling, 4, 12},
                    {copy},
                    {sorted_copy},
                    {erase_if, 0, 2},
                    {move}},
                   default_epsilon);
  throw_everywhere({{construct_unique, 0, 9},
                    {move_abroad},
                    {construct_sorted, 0, 9},
                    {inserter, 9, 6},
                    {construct_copy},
                    {insert_mixed, 2, 8},
                    {construct_mixed, 2, 8}},
                   default_epsilon);
  EXPECT_GT(throws, 0);
}

// Only operator new can fail the others, and operator_new_test.cc has that.
std::vector<variant> fallible_variants() {
  std::vector<variant> some = tuned_variants();
  std::erase_if(some, [](auto& one) { return one.promised.name.ends_with("multimap of int"); });
  return some;
}

std::string name_of(const testing::TestParamInfo<variant>& test) {
  std::string name = to_string(test.param.promised.structure) + ' ' + test.param.promised.name;
  std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, Faults, testing::ValuesIn(fallible_variants()), name_of);

}  // namespace
}  // namespace todolist::harness
