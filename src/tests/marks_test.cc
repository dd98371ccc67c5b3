// The marks that keep a call's place, beside a plain list of them.
#include "todolist/internal/container/marks.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <iterator>
#include <list>
#include <random>
#include <vector>

#include "todolist/internal/inspection.h"

namespace todolist::tests {
namespace {

using internal::marks;

struct both {
  both(marks& all, void* box) : mark(all, box), right(box) {}

  marks::mark mark;
  void* right;
};

TEST(Marks, FollowTheirElementsInWhateverOrderTheyEnd) {
  for (unsigned seed = 1; seed <= 200; ++seed) {
    std::mt19937 random(seed);
    std::vector<long> boxes(1 + seed % 40);
    const auto any_box = [&]() -> void* {
      return random() % 20 == 0 ? nullptr : &boxes[random() % boxes.size()];
    };
    marks all;
    std::list<both> live;
    for (int step = 0; step < 300; ++step) {
      const auto choice = random() % 100;
      if (choice < 40 || live.empty()) {
        live.emplace_back(all, any_box());
      } else if (choice < 60) {
        live.pop_back();
      } else if (choice < 65) {
        live.erase(std::next(live.begin(), static_cast<long>(random() % live.size())));
      } else if (choice < 99) {
        void* const gone = &boxes[random() % boxes.size()];
        void* const next = any_box();
        all.follow(gone, next);
        for (both& one : live) one.right = one.right == gone ? next : one.right;
      } else {
        all.move_to_end();
        for (both& one : live) one.right = nullptr;
      }
      ASSERT_EQ(all.any(), !live.empty());
      for (both& one : live) {
        if (random() % 4 == 0) {
          ASSERT_EQ(one.mark.box(), one.right) << "seed " << seed;
        }
      }
    }
  }
}

// As when each destructor erases an element that no older call is about to return, or the very one.
TEST(Marks, CostLittleHoweverManyThereAre) {
  constexpr std::size_t depth = 20'000;
  for (const std::size_t stride : {1U, 2U}) {
    std::vector<long> boxes(stride * depth + 2);
    marks all;
    std::list<both> live;
    internal::tally = {};
    for (std::size_t i = 0; i < depth; ++i) {
      live.emplace_back(all, &boxes[stride * i + 1]);
      all.follow(&boxes[stride * (i + 1)], &boxes[stride * (i + 1) + 1]);
    }
    for (; !live.empty(); live.pop_back()) ASSERT_NE(live.back().mark.box(), nullptr);
    EXPECT_GT(internal::tally.work, 0U);
    EXPECT_LE(internal::tally.work, 60 * depth);
  }
}

}  // namespace
}  // namespace todolist::tests
