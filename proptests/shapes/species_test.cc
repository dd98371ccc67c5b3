// What is asked of each type that the program is linked with.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <memory>
#include <set>
#include <tuple>
#include <vector>

#include "proptests/seed.h"
#include "proptests/shapes/fill_tour.h"
#include "proptests/shapes/specimen.h"
#include "todolist/verify.h"

namespace todolist::shapes {
namespace {

namespace driver = invariants::driver;

// If a type crashes, the last line names it.
void announce(const species& tested) { std::cout << tested.name << std::endl; }

TEST(every_shape, agrees_with_the_standard_container) {
  ASSERT_FALSE(all_species().empty());
  std::uint64_t seed = proptests::seed() * 1000;
  for (const species& tested : all_species()) {
    announce(tested);
    for (const bool avx2 : tested.sides()) {
      harness::may_use_avx2 = avx2;
      // 16, 512 and 4,096 numbers.
      for (const std::uint8_t range : {0, 5, 8}) {
        std::vector<std::uint8_t> bytes = driver::bytes_of_seed(++seed);
        bytes[1] = range;
        const auto made = tested.make(driver::epsilon_in(bytes));
        const auto calls = driver::calls_in(bytes, false, made->driven().keys().may_be_equal());
        const outcome played = driver::referee(made->driven()).play(calls);
        ASSERT_TRUE(played.empty()) << played;
      }
    }
  }
}

TEST(every_shape, searches_a_block_at_every_fill_and_rank) {
  for (const species& tested : all_species()) {
    if (tested.whole.lists == 0) continue;
    announce(tested);
    EXPECT_EQ(fill_tour(tested).run(), "");
  }
}

// A container of the keys of `count` numbers, and a standard one with the same elements.
struct filled {
  struct by_key {
    const invariants::any_keys* keys;
    bool operator()(const driver::sighting& a, const driver::sighting& b) const {
      return keys->before(a.key, b.key);
    }
  };

  filled(const species& tested, int count, int step) : ours(tested.make(epsilon())) {
    for (int i = 0; i < count; ++i) {
      const int number = i * step % 1000;
      const invariants::operand x{driven.make_key(number), invariants::operand::key, number};
      const driver::answer added = driven.perform({driver::action::insert, number}, x, x);
      if (added.count > 0) right.insert({x.address, added.at.value});
    }
  }

  void expect_right(const char* after) const {
    ASSERT_EQ(to_string(driven.verify()), "") << after;
    const auto is_same = [less = right.key_comp()](const auto& a, const auto& b) {
      return !less(a, b) && !less(b, a) && a.value == b.value;
    };
    EXPECT_TRUE(std::ranges::equal(driven.walk(driver::way::backwards), right, is_same)) << after;
  }

  std::unique_ptr<specimen> ours;
  driver::any_container& driven = ours->driven();
  std::multiset<driver::sighting, by_key> right{by_key{&driven.keys()}};
};

TEST(every_shape, assigns_merges_and_sifts_in_bulk) {
  for (const species& tested : all_species()) {
    if (tested.whole.lists == 0) continue;
    announce(tested);
    for (const auto& [size, copy_size, source_size] :
         {std::tuple(700, 70, 500), {5, 300, 200}, {200, 900, 30}}) {
      filled target(tested, size, 2);
      filled copy(tested, copy_size, 1);
      filled source(tested, source_size, 3);
      target.ours->assign_and_merge(*copy.ours, *source.ours);
      copy.right = target.right;
      std::erase_if(source.right, [&](const driver::sighting& one) {
        const bool moves = target.driven.keys().may_be_equal() || !target.right.contains(one);
        if (moves) target.right.insert(one);
        return moves;
      });
      copy.expect_right("an assignment");
      source.expect_right("a merge from it");
      target.expect_right("a merge");
      // Every third, and some whole leaves.
      const blind_predicate doomed{
          [](std::size_t turn) { return turn % 3 == 0 || turn / 150 == 1; }};
      target.ours->sift(doomed);
      std::erase_if(target.right, doomed);
      target.expect_right("erase_if");
    }
  }
}

}  // namespace
}  // namespace todolist::shapes
