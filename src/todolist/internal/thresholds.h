// The list sizes that ε allows: all that the layouts have in common.
//
// p_0 = 1 and p_(i+1) = p_i × (2 - ε), rounded at each step. pow and log would give other results
// in other languages, and a port has to hold the same lists.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/epsilon.h"
#include "todolist/internal/binary64.h"

namespace todolist::internal {

// The thresholds of one list, L_i.
class threshold {
 public:
  constexpr explicit threshold(epsilon eps, int i = 0) noexcept
      : eps_(eps.value()), growth_(binary64::difference(2, eps_)) {
    for (; i > 0; --i) descend();
  }

  // Moves on to L_(i+1). Once the floors have saturated, p stays put and so never overflows.
  constexpr void descend() noexcept {
    if (p_ < 0x1p64) p_ = binary64::product(p_, growth_);
  }

  constexpr std::size_t cap() const noexcept { return saturating_floor(p_); }
  constexpr std::size_t room() const noexcept {
    return saturating_floor(binary64::product(binary64::sum(binary64::reciprocal(eps_), 1), p_));
  }

 private:
  static constexpr std::size_t saturating_floor(double x) noexcept {
    constexpr std::ptrdiff_t most = PTRDIFF_MAX;
    return static_cast<std::size_t>(x < static_cast<double>(most) ? static_cast<std::ptrdiff_t>(x)
                                                                  : most);
  }

  double eps_;
  double growth_;
  double p_ = 1;
};

// H(n), the least i with n <= cap(i).
constexpr int least_height(epsilon eps, std::size_t n) noexcept {
  int i = 0;
  for (threshold list(eps); list.cap() < n; list.descend()) ++i;
  return i;
}

}  // namespace todolist::internal
