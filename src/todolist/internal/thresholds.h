// The list sizes that ε allows: all that the layouts have in common.
//
// p_0 = 1 and p_(i+1) = p_i × (2 - ε), rounded at each step. pow and log would give other results
// in other languages, and a port has to hold the same lists.
#pragma once

#include <cstddef>
#include <limits>

#include "todolist/epsilon.h"

namespace todolist::internal {

// The thresholds of one list, L_i.
class threshold {
 public:
  constexpr explicit threshold(epsilon eps, int i = 0) noexcept : eps_(eps.value()) {
    for (; i > 0; --i) descend();
  }

  // Moves on to L_(i+1).
  constexpr void descend() noexcept { p_ *= 2 - eps_; }

  constexpr std::size_t cap() const noexcept { return saturating_floor(p_); }
  constexpr std::size_t room() const noexcept { return saturating_floor((1 / eps_ + 1) * p_); }

 private:
  static constexpr std::size_t saturating_floor(double x) noexcept {
    constexpr auto most = std::numeric_limits<std::ptrdiff_t>::max();
    return static_cast<std::size_t>(x < static_cast<double>(most) ? static_cast<std::ptrdiff_t>(x)
                                                                  : most);
  }

  double eps_;
  double p_ = 1;
};

// H(n), the least i with n <= cap(i).
constexpr int least_height(epsilon eps, std::size_t n) noexcept {
  int i = 0;
  for (threshold list(eps); list.cap() < n; list.descend()) ++i;
  return i;
}

}  // namespace todolist::internal
