// Arithmetic that is rounded once, to IEEE binary64, whatever the processor and the compiler's
// flags.
//
// Fast-math flags let a compiler regroup and fuse operations, so each result is hidden from it. An
// x87 rounds twice, first to 64 bits and then to 53, so there the work is done in integers.
#pragma once

#include <bit>
#include <cfloat>
#include <cstdint>
#include <type_traits>

#include "todolist/internal/hardware.h"

namespace todolist::internal::binary64 {

#if FLT_EVAL_METHOD != 0 || (defined(__i386__) && !defined(__SSE2_MATH__))
inline constexpr bool excess_precision = true;
#else
inline constexpr bool excess_precision = false;
#endif

// The number as memory would hold it. The optimizer cannot see where it came from.
template <class Float>
TODOLIST_ALWAYS_INLINE Float stored(Float x) noexcept {
#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__SSE2_MATH__) && FLT_EVAL_METHOD == 0
  asm("" : "+x"(x));
  return x;
#else
  const volatile Float in_memory = x;
  return in_memory;
#endif
}

// A positive normal number, as digits × 2^exponent.
class in_integers {
 public:
  constexpr explicit in_integers(double x) noexcept
      : digits_(low_bits(std::bit_cast<std::uint64_t>(x), 52) | std::uint64_t{1} << 52U),
        exponent_(static_cast<int>(std::bit_cast<std::uint64_t>(x) >> 52U) - 1075) {}

  constexpr double plus(in_integers b) const noexcept {
    return rounded((digits_ << 10U) + aligned(b), exponent_ - 10);
  }

  constexpr double minus(in_integers b) const noexcept {
    return rounded((digits_ << 10U) - aligned(b), exponent_ - 10);
  }

  constexpr double times(in_integers b) const noexcept {
    const std::uint64_t low = low_bits(digits_, 27) * low_bits(b.digits_, 27);
    const std::uint64_t middle = (digits_ >> 27U) * low_bits(b.digits_, 27) +
                                 low_bits(digits_, 27) * (b.digits_ >> 27U) + (low >> 27U);
    const std::uint64_t high = (digits_ >> 27U) * (b.digits_ >> 27U);
    const bool inexact = low_bits(middle, 19) != 0 || low_bits(low, 27) != 0;
    return rounded(marked((high << 8U) + (middle >> 19U), inexact), exponent_ + b.exponent_ + 46);
  }

  constexpr double reciprocal() const noexcept {
    std::uint64_t quotient = 0;
    std::uint64_t remainder = std::uint64_t{1} << 52U;
    for (int bits = 0; bits < 60; bits += 10) {
      quotient = (quotient << 10U) + (remainder << 10U) / digits_;
      remainder = (remainder << 10U) % digits_;
    }
    return rounded(marked(quotient, remainder != 0), -112 - exponent_);
  }

 private:
  static constexpr std::uint64_t low_bits(std::uint64_t x, int count) noexcept {
    return x & ((std::uint64_t{1} << count) - 1);
  }

  // The last bit stands for all that was cut off, which is enough to tell a tie from a near miss.
  static constexpr std::uint64_t marked(std::uint64_t digits, bool inexact) noexcept {
    return inexact ? digits | 1U : digits;
  }

  // The digits of a smaller number, in units of 2^(exponent_ - 10).
  constexpr std::uint64_t aligned(in_integers b) const noexcept {
    const int gap = exponent_ - b.exponent_;
    return marked(b.digits_ << 10U >> gap, low_bits(b.digits_ << 10U, gap) != 0);
  }

  // To nearest, and a tie to even. Precondition: there are 55 digits or more.
  static constexpr double rounded(std::uint64_t digits, int exponent) noexcept {
    const int extra = static_cast<int>(std::bit_width(digits)) - 53;
    const std::uint64_t kept = digits >> extra;
    const bool up = low_bits(digits, extra) + (kept & 1U) > std::uint64_t{1} << (extra - 1);
    const int biased = exponent + extra + 1074;  // The leading digit adds one more.
    return std::bit_cast<double>((static_cast<std::uint64_t>(biased) << 52U) + kept + (up ? 1 : 0));
  }

  std::uint64_t digits_;
  int exponent_;
};

constexpr bool needs_integers() noexcept {
  return excess_precision || std::is_constant_evaluated();
}

// Precondition of all four: the arguments and the result are positive and normal.

// Precondition: b <= a < 2^60 b.
constexpr double sum(double a, double b) noexcept {
  return needs_integers() ? in_integers(a).plus(in_integers(b)) : binary64::stored(a + b);
}

// Precondition: 2b <= a < 2^60 b.
constexpr double difference(double a, double b) noexcept {
  return needs_integers() ? in_integers(a).minus(in_integers(b)) : binary64::stored(a - b);
}

constexpr double product(double a, double b) noexcept {
  return needs_integers() ? in_integers(a).times(in_integers(b)) : binary64::stored(a * b);
}

constexpr double reciprocal(double a) noexcept {
  return needs_integers() ? in_integers(a).reciprocal() : binary64::stored(1 / a);
}

}  // namespace todolist::internal::binary64
