// What is asked of each type that the program is linked with.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <iostream>
#include <vector>

#include "proptests/seed.h"
#include "proptests/shapes/fill_tour.h"
#include "proptests/shapes/specimen.h"
#include "todolist/verify.h"

namespace todolist::shapes {
namespace {

namespace driver = invariants::driver;

// If a type crashes, the last line names it.
void announce(const species& tested) {
  std::cout << to_string(tested.whole) << ": " << tested.name << std::endl;
}

TEST(every_shape, agrees_with_the_standard_container) {
  ASSERT_FALSE(all_species().empty());
  std::uint64_t seed = proptests::seed() * 1000;
  for (const species& tested : all_species()) {
    announce(tested);
    // 16, 512 and 4,096 numbers.
    for (const std::uint8_t range : {0, 5, 8}) {
      std::vector<std::uint8_t> bytes = driver::bytes_of_seed(++seed);
      bytes[1] = range;
      const auto made = tested.make(driver::epsilon_in(bytes));
      const outcome played = driver::referee(made->driven()).play(driver::calls_in(bytes));
      ASSERT_TRUE(played.empty()) << played;
    }
  }
}

TEST(every_shape, searches_a_block_at_every_fill_and_rank) {
  for (const species& tested : all_species()) {
    if (tested.whole.lists == 0) continue;
    announce(tested);
    EXPECT_EQ(tour_every_fill(tested), "");
  }
}

}  // namespace
}  // namespace todolist::shapes
