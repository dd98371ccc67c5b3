// A head is eight bytes that stand for a string in a sorted list: the offset at which it first
// differs from the string before it, and its symbol there. This is offset-value coding. A symbol
// is five bytes of the string, so that most words are told apart by their first.
//
// Caching the first bytes of each string would be simpler, but neighbouring paths, URLs and symbols
// agree in those. A head skips whatever its neighbours share, however long that is.
//
// Take x and y, both after a string p, each with its code relative to p. Then:
//
//   1. If the codes differ, the lesser code belongs to the lesser string,
//   2. and the greater string's code is the same relative to the lesser.
//   3. If x < y, y's code relative to p is the greater of x's, and of its own relative to x.
//
// So a search passes most strings by comparing numbers, and an erase need not read them. The bits
// of a head that the code leaves over are a tag, a hash of the string, for a lookup to guess by.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "todolist/internal/keys/bytes.h"

namespace todolist::internal {

using head = std::int64_t;

inline constexpr head unknown_head = -1;

// What can be done with heads whatever the direction of the order.
struct any_code {
  static constexpr std::size_t step = 5;  // bytes to a symbol
  static constexpr int tag_bits = 10;
  static constexpr int symbol_bits = 8 * step + 3;
  static constexpr head tag_mask = (1 << tag_bits) - 1;

  // Strings that share this many bytes have codes that say no more than that.
  static constexpr std::size_t deepest = 1023 * step;

  static head tag_of(std::string_view text) noexcept {
    return static_cast<head>(internal::sample_hash(text) >> (64 - tag_bits));
  }

  static head code_in(head whole) noexcept { return whole & ~tag_mask; }
  static std::size_t offset_in(head whole) noexcept {
    return deepest - step * static_cast<std::size_t>(whole >> (symbol_bits + tag_bits));
  }
  static head recoded(head whole, head code) noexcept { return code | (whole & tag_mask); }

  // What a string's head becomes when the string before it, whose head was `gone`, leaves.
  static head joined(head gone, head kept) noexcept {
    return offset_in(gone) < offset_in(kept) ? recoded(kept, code_in(gone)) : kept;
  }
};

// Rising is false for strings in reverse byte order.
template <bool Rising>
struct head_code : any_code {
  // A byte or the end of the string, as a number in the order.
  static int byte(std::string_view text, std::size_t at) noexcept {
    const int rising = at < text.size() ? static_cast<unsigned char>(text[at]) : -1;
    return Rising ? rising : -rising;
  }

  // The bytes at an offset and then how many there are, which tells a zero byte from the end.
  static head symbol(std::string_view text, std::size_t at) noexcept {
    const auto rising = static_cast<head>(internal::digits_at(text, at) >> (64 - 8 * step) << 3U |
                                          std::min(text.size() - at, step));
    return Rising ? rising : (head{1} << symbol_bits) - 1 - rising;
  }

  // The code of a string that shares so many bytes with the one before it.
  static head of(std::string_view text, std::size_t shared) noexcept {
    const std::size_t steps =
        static_cast<std::uint32_t>(std::min(shared, deepest)) / std::uint32_t{step};
    return (static_cast<head>(deepest / step - steps) << symbol_bits | symbol(text, steps * step))
           << tag_bits;
  }
};

}  // namespace todolist::internal
