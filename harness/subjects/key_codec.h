// Turns a trace's keys into a container's and back, keeping their order.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "harness/trace.h"

namespace todolist::invariants {

// Signed integers stand for themselves.
template <class Key>
struct key_codec {
  static bool fits(trace_key key) { return std::in_range<Key>(key); }
  static Key encode(trace_key key) { return static_cast<Key>(key); }
  static trace_key decode(const Key& key) { return key; }
};

// Shifted, so that keys near zero lie on both sides of 2^63.
template <>
struct key_codec<std::uint64_t> {
  static constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  static bool fits(trace_key /*key*/) { return true; }
  static std::uint64_t encode(trace_key key) { return static_cast<std::uint64_t>(key) ^ sign; }
  static trace_key decode(const std::uint64_t& key) { return static_cast<trace_key>(key ^ sign); }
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

// For containers ordered by std::greater.
template <class Key>
struct reversed_codec {
  static bool fits(trace_key key) { return key_codec<Key>::fits(~key); }
  static Key encode(trace_key key) { return key_codec<Key>::encode(~key); }
  static trace_key decode(const Key& key) { return ~key_codec<Key>::decode(key); }
};

}  // namespace todolist::invariants
