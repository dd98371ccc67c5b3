// Turns a trace's keys into a container's and back, keeping their order. A new key type needs one
// of these and nothing else.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "harness/trace.h"

namespace todolist::harness {

// Signed integers stand for themselves, and so does anything else that converts from and to an int.
template <class Key>
struct key_codec {
  using number = std::conditional_t<std::is_integral_v<Key>, Key, int>;
  static bool fits(trace_key key) { return std::in_range<number>(key); }
  static Key encode(trace_key key) { return static_cast<Key>(static_cast<number>(key)); }
  static trace_key decode(const Key& key) { return static_cast<number>(key); }
};

// Spreads the keys of one byte over all the ints, from the least to the greatest.
struct spread_codec {
  static bool fits(trace_key key) { return std::in_range<std::int8_t>(key); }
  static int encode(trace_key key) {
    return static_cast<int>((key * 0x1000000) + (key < 0 ? 0 : 0xffffff));
  }
  static trace_key decode(int key) { return key >> 24; }
};

// Shifted, so that keys near zero lie on both sides of 2^63.
template <>
struct key_codec<std::uint64_t> {
  static constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  static bool fits(trace_key /*key*/) { return true; }
  static std::uint64_t encode(trace_key key) { return static_cast<std::uint64_t>(key) ^ sign; }
  static trace_key decode(const std::uint64_t& key) { return static_cast<trace_key>(key ^ sign); }
};

// Four keys share each first member, and take the second to both its ends and both sides of zero.
template <>
struct key_codec<std::pair<int, int>> {
  static constexpr std::array seconds = {std::numeric_limits<int>::min(), -1, 0,
                                         std::numeric_limits<int>::max()};
  static bool fits(trace_key key) { return std::in_range<int>(key >> 2); }
  static std::pair<int, int> encode(trace_key key) {
    return {static_cast<int>(key >> 2), seconds[key & 3]};
  }
  static trace_key decode(const std::pair<int, int>& key) {
    const int second = key.second;
    return (trace_key{key.first} * 4) + (second >= -1) + (second >= 0) + (second > 0);
  }
};

// Too long for a string's inline buffer, so that a sanitizer sees each key's lifetime. The first
// eight bytes, which the tuned layouts cache, take every value and are shared by four keys.
template <>
struct key_codec<std::string> {
  using number = key_codec<std::uint64_t>;
  static bool fits(trace_key /*key*/) { return true; }

  static std::string encode(trace_key key) {
    const std::uint64_t value = number::encode(key);
    std::string text(24, '.');
    for (int i = 0; i < 8; ++i) text[i] = static_cast<char>((value / 4) >> (56 - 8 * i));
    text.back() = static_cast<char>(value % 4);
    return text;
  }

  static trace_key decode(const std::string& text) {
    std::uint64_t value = 0;
    for (int i = 0; i < 8; ++i) value = value * 256 + static_cast<unsigned char>(text[i]);
    return number::decode(value * 4 + text.back());
  }
};

// Strings like paths: neighbours share up to 70 bytes, and part at any distance from where the next
// ones do. One key is often a prefix of the next, or differs only by NULs at its end, and the bytes
// that tell keys apart lie on both sides of 127.
struct path_codec {
  static bool fits(trace_key key) { return std::in_range<std::int32_t>(key); }
  static std::string encode(trace_key key);
  static trace_key decode(std::string_view text);
};

template <class Compare>
inline constexpr bool is_falling = std::is_same_v<Compare, std::ranges::greater>;
template <class Key>
inline constexpr bool is_falling<std::greater<Key>> = true;

// Codec, turned round if the comparator is, so that the container's order is always the trace's.
template <class Codec, class Compare>
struct codec_under {
  static constexpr trace_key flip = is_falling<Compare> ? ~trace_key{0} : 0;
  static bool fits(trace_key key) { return Codec::fits(key ^ flip); }
  static auto encode(trace_key key) { return Codec::encode(key ^ flip); }
  static trace_key decode(const auto& key) { return Codec::decode(key) ^ flip; }
};

}  // namespace todolist::harness
