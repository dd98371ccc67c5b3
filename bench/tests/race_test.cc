// Each thing that the race says it has checked can make it fail.
#include "bench/race.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <string>

#include "bench/harness/runner.h"
#include "bench/tests/tampered.h"
#include "harness/checks.h"

namespace todolist::bench {
namespace {

void expect_complaint(std::size_t column, const structure<int>& entrant, const std::string& words) {
  lineup<int> entrants = race_entrants<int>({});
  entrants[column] = entrant;
  random_bits random;
  try {
    race(entrants, paper_workload(2000, 500, random), {}, random);
    ADD_FAILURE() << "nothing was wrong with " << entrant.name;
  } catch (const wrong_result& error) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, words, error.what());
  }
}

TEST(Race, NoticesEachKindOfFaultInEachTodolist) {
  const lineup<int> sound = race_entrants<int>({});
  for (std::size_t i = 0; i <= working_column; ++i) {
    const std::string breaks = "tampered " + sound[i].name + " breaks ";
    expect_complaint(i, tampered(sound[i], {.answers = 1}), "answer differently");
    expect_complaint(i, tampered(sound[i], {.loses_a_key = true}), breaks + "Property");
    expect_complaint(i, tampered(sound[i], {.comparisons = 30}),
                     breaks + to_string(invariants::property::comparisons));
  }
}

TEST(Race, NoticesTwinsWithSoundButDifferentLists) {
  expect_complaint(packed_column, blocked<int>(), "hold different lists");
}

}  // namespace
}  // namespace todolist::bench
