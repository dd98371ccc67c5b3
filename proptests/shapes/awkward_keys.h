// Makes a key of any generated type from a number. The first numbers give the values that a fast
// path is likeliest to get wrong.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace todolist::shapes {

// Both ends, and around zero and each place where the top bit of a byte flips.
template <std::integral Key>
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int reach) {
  std::vector<Key> values;
  const auto add_around = [&](unsigned long long centre) {
    for (int offset = -reach; offset <= reach; ++offset) {
      values.push_back(static_cast<Key>(centre + offset));
    }
  };
  add_around(0);
  for (std::size_t bits = 8; bits <= 8 * sizeof(Key); bits *= 2) {
    add_around(1ULL << (bits - 1));
    add_around(-(1ULL << (bits - 1)));
  }
  return values;
}

// Both zeros, and with either sign the least, the greatest, infinity and some next to 1.
template <std::floating_point Key>
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int reach) {
  using limits = std::numeric_limits<Key>;
  std::vector<Key> values;
  for (const Key value : {Key(0), limits::denorm_min(), limits::max(), limits::infinity()}) {
    values.insert(values.end(), {value, -value});
  }
  for (int i = 0; i < 3 * (reach - 1); ++i) {
    const Key value = 1 + (static_cast<Key>(i) * limits::epsilon());
    values.insert(values.end(), {value, -value});
  }
  return values;
}

// Up to two awkward bytes after a stem that ends at, before or after the edge of what is cached.
inline std::vector<std::string> awkward_texts() {
  using namespace std::string_literals;
  std::vector<std::string> all;
  const std::array endings = {""s, "\0"s, "\x7f"s, "\x80"s, "\xff"s};
  for (const char filler : {'\0', 'a', '\xff'}) {
    for (const std::size_t stem : {0, 4, 7, 8, 15, 300, 5114}) {
      for (const auto& first : endings) {
        for (const auto& second : endings)
          all.push_back(std::string(stem, filler) + first + second);
      }
    }
  }
  return all;
}

inline std::uint64_t scrambled(std::uint64_t n) {
  n = (n + 1) * 0x9e3779b97f4a7c15U;
  return (n ^ n >> 29U) * 0xbf58476d1ce4e5b9U ^ n >> 32U;
}

// After the awkward ones come paths, whose neighbours share starts of many lengths. They last, so
// that a view can be a key.
inline const std::string& text_for(std::uint64_t number) {
  static std::deque<std::string> made = [] {
    const std::vector<std::string> first = awkward_texts();
    return std::deque(first.begin(), first.end());
  }();
  while (made.size() <= number) {
    const std::uint64_t bits = scrambled(made.size());
    made.push_back(std::string(bits % 41, 'p') + '/' + std::to_string(bits % 1009) + '/' +
                   std::to_string(made.size()));
  }
  return made[number];
}

// A part of a tuple has fewer awkward values, so that earlier parts often tie.
template <class Key, int Reach = 12>
Key key_for(std::uint64_t number) {
  if constexpr (std::is_same_v<Key, bool>) {
    return number % 2 != 0;
  } else if constexpr (std::is_arithmetic_v<Key>) {
    static const std::vector<Key> first = awkward(std::type_identity<Key>(), Reach);
    if (number < first.size()) return first[number];
    return static_cast<Key>(static_cast<std::int64_t>(scrambled(number)));
  } else if constexpr (std::is_enum_v<Key>) {
    return Key{key_for<std::underlying_type_t<Key>>(number)};
  } else if constexpr (std::is_convertible_v<Key, std::string_view>) {
    return number == 0 ? Key() : Key(text_for(number));
  } else if constexpr (requires(Key made) { made.all; }) {
    Key made{};
    for (unsigned char& byte : made.all)
      byte = static_cast<unsigned char>((number = scrambled(number)) >> 24U);
    return made;
  } else {
    Key made{};
    const auto fill = [&]<class Part>(Part& part) {
      number = scrambled(number);
      const std::uint64_t range = (number >> 40U) % 3 == 0 ? 1U << 20U : 12;
      part = key_for<Part, 1>((number >> 8U) % range);
    };
    std::apply([&](auto&... parts) { (fill(parts), ...); }, made);
    return made;
  }
}

}  // namespace todolist::shapes
