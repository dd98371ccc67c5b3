// The numbers that a todolist is held to. They are worked out here afresh, so that a mistake in
// the library's thresholds cannot hide itself.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "todolist/internal/failure.h"

namespace todolist::invariants {

enum class kind : std::uint8_t { plain, working };

inline std::string to_string(kind of) { return of == kind::plain ? "plain" : "working"; }

enum class comparator : std::uint8_t { binary, three_way };

// What the comparison bound of one operation depends on.
struct search_facts {
  int height = 0;                  // h before the operation
  bool tests_equality = true;      // false for lower_bound
  std::optional<std::size_t> w{};  // w(x) before the operation, if it hits in a working-todolist
  comparator compares = comparator::binary;
};

class bounds {
 public:
  // Throws std::invalid_argument unless ε is from 0.001 to 0.9.
  bounds(kind structure, double eps) : structure_(structure), eps_(eps), powers_{1} {
    const bool in_range = eps >= 0.001 && eps <= 0.9;
    if (!in_range) internal::fail<std::invalid_argument>("epsilon must be from 0.001 to 0.9");
    while (powers_.back() < saturation) powers_.push_back(powers_.back() * rounded(2 - eps));
  }

  kind structure() const { return structure_; }
  std::size_t cap(int i) const { return floor_of(power(i)); }
  std::size_t room(int i) const {
    return floor_of(rounded(rounded(rounded(1 / eps_) + 1) * power(i)));
  }

  // H(n)
  int least_height(std::size_t n) const {
    const auto fits = std::lower_bound(powers_.begin(), powers_.end(), static_cast<double>(n));
    return static_cast<int>(fits - powers_.begin());
  }

  std::size_t most_in_top() const { return structure_ == kind::plain ? 1 : room(0); }

  // A working-todolist has no rule for space, and needs none:
  //
  //   - A rebuild leaves |L_i| <= room(i) in each list that it reads, and takes at least every
  //     second key upwards, so it leaves |L_i| - |L_(i-1)| <= ⌈room(i) / 2⌉.
  //   - Nothing else widens that difference. A key spliced into L_i ends up in L_(i-1) too, and a
  //     key that leaves L_(i-1) leaves L_i.
  //
  // So |L_i| <= min(n, room(0) + ⌈room(1) / 2⌉ + ... + ⌈room(i) / 2⌉), and the bound is the sum of
  // these. The second term is at most K (2 - ε)^i, where K = (2/ε + 2 - ε) / (2 - 2ε). It reaches n
  // in at most 3 + log K / log(2 - ε) lists, and those above them add up to n (2 - ε) / (1 - ε) at
  // most. That is under 9n at ε = 0.2.
  std::size_t most_nodes(std::size_t n) const {
    if (structure_ == kind::plain) return 4 * n;
    const int tallest = least_height(n) + 1;
    std::size_t in_list = std::min(n, room(0));
    std::size_t total = in_list;
    for (int i = 1; i <= tallest; ++i) {
      in_list = std::min(n, in_list + ((room(i) + 1) / 2));
      total += in_list;
    }
    return total;
  }

  std::size_t most_comparisons(const search_facts& search) const {
    if (structure_ == kind::plain) {
      return static_cast<std::size_t>(search.height) + (search.tests_equality ? 2 : 1);
    }
    const int holds_x = search.w ? least_height(*search.w) : search.height;
    if (search.compares == comparator::three_way) {
      return room(0) + static_cast<std::size_t>(std::min(search.height, holds_x));
    }
    const int root = static_cast<int>(std::ceil(std::sqrt(holds_x)));
    const int s = std::min(search.height, root * root);
    return room(0) + static_cast<std::size_t>(s + static_cast<int>(std::sqrt(s)) + 2);
  }

 private:
  // Beyond any size, yet safe to add to.
  static constexpr double saturation = 0x1p62;

  static std::size_t floor_of(double x) {
    return static_cast<std::size_t>(std::min(x, saturation));
  }

  // To binary64, whatever the processor's registers hold and the compiler's flags allow.
  static double rounded(double x) {
    const volatile double stored = x;
    return stored;
  }

  double power(int i) const {
    return powers_[std::min(static_cast<std::size_t>(i), powers_.size() - 1)];
  }

  kind structure_;
  double eps_;
  std::vector<double> powers_;  // p_0, p_1... until they pass every size
};

}  // namespace todolist::invariants
