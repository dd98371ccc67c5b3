// The one tuning parameter of a todolist. A search makes about log n / log(2 - ε) comparisons and
// an update takes O(log n / ε) amortized time, so a smaller ε trades update time for comparisons.
//
//   todolist::packed_set<long> s(todolist::epsilon{0.35});
#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>

#include "todolist/internal/failure.h"

namespace todolist {

class epsilon {
 public:
  static constexpr double least = 0.001;
  static constexpr double greatest = 0.9;

  constexpr epsilon() noexcept = default;

  // Throws std::invalid_argument for a value outside least..greatest, and for NaN.
  constexpr explicit epsilon(double value) : value_(value) {
    const bool in_range = bits(value) >= bits(least) && bits(value) <= bits(greatest);
    if (!in_range) internal::fail<std::invalid_argument>("epsilon must be from 0.001 to 0.9");
  }

  constexpr double value() const noexcept { return value_; }

 private:
  // Positive numbers are in the order of their bits, which no floating-point flag can change.
  static constexpr std::uint64_t bits(double x) noexcept { return std::bit_cast<std::uint64_t>(x); }

  double value_ = 0.2;
};

}  // namespace todolist
