// The growth verdict, on simulated times.
#include "conformance/judge/growth.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <random>

namespace todolist::conformance {
namespace {

constexpr std::size_t passes = 0;

// The n at which a port fails, given its microseconds a request at each n.
std::size_t fails_at(const std::function<double(double)>& microseconds) {
  growth measured;
  for (std::size_t n = 128; n < 200'000; n += n < 1024 ? 16 : 128) {
    measured.record(n, 256, 256e-6 * microseconds(static_cast<double>(n)));
    if (measured.is_linear()) return n;
  }
  return passes;
}

// A slow runtime, whose steps cost four times as much once they miss the cache.
double logarithmic(double n) { return 5 + (std::log2(n) * (n < 20'000 ? 2 : 8)); }

TEST(Growth, LessThanLinearPasses) {
  EXPECT_EQ(fails_at(logarithmic), passes);
  EXPECT_EQ(fails_at([](double n) { return std::pow(std::log2(n), 3); }), passes);
  EXPECT_EQ(fails_at([](double n) { return 10 * std::sqrt(n); }), passes);
  // L_0 of a working-todolist is scanned, and at the least ε it holds up to 1,001 keys.
  EXPECT_EQ(fails_at([](double n) { return 50 * std::min(n, 1001.0); }), passes);
}

TEST(Growth, LinearFailsSoonAfterItIsPlain) {
  for (const double per_key : {0.001, 0.01, 0.1, 1.0}) {
    const double plain_at = 20 * (5 + (128 * per_key)) / per_key;
    const auto n = static_cast<double>(fails_at([&](double keys) { return 5 + (per_key * keys); }));
    EXPECT_GT(n, plain_at / 2) << per_key;
    EXPECT_LT(n, plain_at * 3) << per_key;
  }
}

TEST(Growth, LinearWorkThatIsTooCheapToMatterPasses) {
  EXPECT_EQ(fails_at([](double n) { return 0.1 + (n / 10'000); }), passes);
}

TEST(Growth, NoiseNeitherFailsAPortNorSavesOne) {
  std::mt19937 random(1);
  // Most batches meet a pause, which grows with the heap.
  const auto pause = [&](double n) { return random() % 4 == 0 ? 0 : n / 10; };
  for (int run = 0; run < 20; ++run) {
    EXPECT_EQ(fails_at([&](double n) { return logarithmic(n) + pause(n) / 100; }), passes);
    EXPECT_NE(fails_at([&](double n) { return 5 + (n / 100) + pause(n); }), passes);
  }
}

TEST(Growth, AMachineThatTurnsSlowFailsNobody) {
  for (double from = 200; from < 200'000; from *= 1.5) {
    EXPECT_EQ(fails_at([&](double n) { return logarithmic(n) * (n < from ? 1 : 100); }), passes)
        << from;
  }
}

TEST(Growth, WarmingUpDoesNotHideLinearTime) {
  EXPECT_NE(fails_at([](double n) { return (n < 1000 ? 500 : 5) + (n / 100); }), passes);
}

TEST(Growth, TheTableHasTheFastestFullBatchOfEachDoubling) {
  growth measured;
  measured.record(130, 100, 3e-4);
  measured.record(255, 100, 2.5e-4);
  measured.record(200, 10, 1e-6);
  measured.record(600, 100, 0.12345);
  const std::string table = growth_table({{"mine", measured}});
  EXPECT_EQ(table.substr(table.find('\n') + 1),
            "keys   mine\n128    2.5\n256    -\n512    1,234.5\n");
}

}  // namespace
}  // namespace todolist::conformance
