// Pairs, tuples and arrays of numbers under every order that the library knows.
#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <tuple>
#include <utility>

#include "proptests/orders/every_order.h"

namespace todolist::proptests {
namespace {

TEST(every_order, of_pairs) {
  play_every_order<std::pair<int, int>, std::pair<double, unsigned>,
                   std::pair<std::int64_t, std::uint64_t>>();
}

TEST(every_order, of_tuples_and_arrays) {
  play_every_order<std::tuple<std::int8_t, float, std::uint16_t>, std::array<int, 3>,
                   std::tuple<int, unsigned, std::int64_t>, std::array<std::uint8_t, 4>>();
}

}  // namespace
}  // namespace todolist::proptests
