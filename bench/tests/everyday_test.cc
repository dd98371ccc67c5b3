// The everyday benchmark notices wrong answers, weighs what it says, and judges the right way
// round.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "bench/everyday/keys.h"
#include "bench/everyday/life_cycle.h"
#include "bench/everyday/players.h"
#include "bench/everyday/runner.h"
#include "bench/everyday/tables.h"

namespace todolist::bench::everyday {
namespace {

// Every sum over it is right, and only its order is wrong.
struct backward_library {
  static constexpr const char* name = "backward";
  template <class Key>
  using set = std::set<Key, std::greater<>>;
  template <class Key, class Mapped>
  using map = void;
};

measured_job measure_beside_std(bool backward) {
  const auto prepare = [=](std::size_t size, std::uint64_t seed) {
    random_bits random(seed);
    const auto game = std::make_shared<life_cycle<int>>(random_ints(size, random), size, random);
    const peers others = peers_of(game);
    return match{"",
                 {backward ? player_of<backward_library>(game) : others.abseil, others.standard}};
  };
  return measure({"ints", {{step::find}, {step::bytes}}, prepare}, 10'000, 1, 2, /*onlooker=*/true);
}

TEST(Everyday, NoticesAWrongOrder) { EXPECT_THROW(measure_beside_std(true), wrong_result); }

TEST(Everyday, WeighsWhatMallocHandsOut) {
  if (heap_bytes() == 0) GTEST_SKIP() << "this malloc is not glibc's";
  // Three links, a colour and a key, with malloc's header and rounding.
  EXPECT_NEAR(measure_beside_std(false).rows[1].of_player[1].median(), 6 * sizeof(void*), 0.5);
}

TEST(Everyday, WantsMoreSpeedAndFewerBytes) {
  const auto twice_the_peer = [](step which, double target) {
    return measured_row{{which, target}, {samples({20}), samples({10})}};
  };
  const auto verdict = [&](step which, double target) {
    const std::string text =
        verdicts({{"job", "", {"ours", "peer"}, {twice_the_peer(which, target)}}}, {});
    return text.substr(text.rfind('\n') + 1);
  };
  EXPECT_EQ(verdict(step::find, 0.5), "1 of 1 targets met.");
  EXPECT_EQ(verdict(step::find, 0.6), "0 of 1 targets met.");
  EXPECT_EQ(verdict(step::bytes, 2), "1 of 1 targets met.");
  EXPECT_EQ(verdict(step::bytes, 1.9), "0 of 1 targets met.");
}

TEST(Everyday, AveragesTimesAlone) {
  const measured_jobs results = {{"job",
                                  "",
                                  {"ours", "peer"},
                                  {{{step::find}, {samples({1}), samples({8})}},
                                   {{step::copy}, {samples({2}), samples({1})}},
                                   {{step::recopy}, {samples({7}), samples({1})}},
                                   {{step::bytes}, {samples({9}), samples({1})}}}}};
  EXPECT_DOUBLE_EQ(geometric_mean(results, 1).value_or(0), 2);
}

}  // namespace
}  // namespace todolist::bench::everyday
