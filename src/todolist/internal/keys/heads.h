// A head is four bytes that stand for a string in a sorted list: where it first differs from the
// string before it, and its two symbols from there. This is offset-value coding.
//
// Caching the first bytes of each string would be simpler, but neighbouring paths, URLs and symbols
// agree in those. A head skips whatever its neighbours share, however long that is.
//
// Take x and y, both after a string p, each with its head relative to p. Then:
//
//   1. If the heads differ, the lesser head belongs to the lesser string.
//   2. If x < y and they differ in the offset or first symbol, y's head is the same relative to x.
//   3. If x < y, y's head relative to p follows from x's, and y's own relative to x: see joined().
//
// So a search passes most strings by comparing numbers, and an erase reads no string at all.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace todolist::internal {

// How many bytes a and b have in common at their start, given that it is at least `known`.
inline std::size_t shared_length(std::string_view a, std::string_view b,
                                 std::size_t known = 0) noexcept {
  const std::size_t most = (std::min)(a.size(), b.size());
  std::size_t at = (std::min)(known, most);
  if (std::endian::native != std::endian::little || most < 8) {
    while (at < most && a[at] == b[at]) ++at;
    return at;
  }
  for (;; at += 8) {
    at = (std::min)(at, most - 8);  // The last word overlaps the one before it.
    std::uint64_t x = 0;
    std::uint64_t y = 0;
    std::memcpy(&x, a.data() + at, 8);
    std::memcpy(&y, b.data() + at, 8);
    if (x != y) return at + static_cast<std::size_t>(std::countr_zero(x ^ y)) / 8;
    if (at == most - 8) return most;
  }
}

using head = std::int32_t;

// Rising is false for strings in reverse byte order.
template <bool Rising>
class head_code {
 public:
  // Strings that share this much have heads that say no more than that.
  static constexpr std::size_t deepest = 8191;

  // A byte or the end of the string, as a number in the order.
  static head symbol(std::string_view text, std::size_t at) noexcept {
    const head rising = at < text.size() ? static_cast<unsigned char>(text[at]) + 1 : 0;
    return Rising ? rising : 256 - rising;
  }

  // The head of a string that shares so many bytes with the one before it.
  static head of(std::string_view text, std::size_t shared) noexcept {
    const std::size_t offset = (std::min)(shared, deepest);
    return static_cast<head>(deepest - offset) << 2 * symbol_bits |
           symbol(text, offset) << symbol_bits | symbol(text, offset + 1);
  }

  static head after(std::string_view previous, std::string_view text,
                    std::size_t known = 0) noexcept {
    return of(text, internal::shared_length(previous, text, known));
  }

  // The least head with the same offset and first symbol.
  static head start(head whole) noexcept { return whole & ~symbol_mask; }

  // What a string's head becomes when the string before it, whose head was `gone`, leaves.
  static head joined(head gone, head kept) noexcept {
    const head deeper = (gone >> 2 * symbol_bits) - (kept >> 2 * symbol_bits);
    if (deeper <= 0) return kept;
    return deeper > 1 ? gone : start(gone) | (kept >> symbol_bits & symbol_mask);
  }

 private:
  static constexpr int symbol_bits = 9;
  static constexpr head symbol_mask = (1 << symbol_bits) - 1;
};

}  // namespace todolist::internal
