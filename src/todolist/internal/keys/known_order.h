// Comparators whose meaning the library knows, so that it can get their answers a faster way.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>

namespace todolist::internal {

template <class T, class... Options>
concept one_of = (std::same_as<T, Options> || ...);

template <class Compare, class Key>
concept rising_order = one_of<Compare, std::less<Key>, std::less<>, std::ranges::less>;

template <class Compare, class Key>
concept falling_order = one_of<Compare, std::greater<Key>, std::greater<>, std::ranges::greater>;

// Numbers that fit the lanes of a vector register, in their usual order or its reverse.
template <class Compare, class Key>
concept numeric_order =
    std::is_arithmetic_v<Key> && !one_of<Key, bool, long double> && sizeof(Key) <= 8 &&
    (rising_order<Compare, Key> || falling_order<Compare, Key>);

// A number that comes before no other, so no search passes it. That makes it fit to pad with, and
// leaves it free to be a key as well.
template <class Compare, class Key>
constexpr Key last_in_order() noexcept {
  using limits = std::numeric_limits<Key>;
  // Under -ffast-math no key is infinite, and a search that met infinity would be undefined.
#if !defined(__FINITE_MATH_ONLY__) || !__FINITE_MATH_ONLY__
  if constexpr (limits::has_infinity) {
    return rising_order<Compare, Key> ? limits::infinity() : -limits::infinity();
  }
#endif
  return rising_order<Compare, Key> ? limits::max() : limits::lowest();
}

template <class T>
inline constexpr bool is_text = std::same_as<T, std::string_view>;
template <class Allocator>
inline constexpr bool is_text<std::basic_string<char, std::char_traits<char>, Allocator>> = true;

// Strings in byte order or its reverse.
template <class Compare, class Key>
concept text_order = is_text<Key> && (rising_order<Compare, Key> || falling_order<Compare, Key> ||
                                      std::same_as<Compare, std::compare_three_way>);

// A string's first eight bytes as a number. Two that differ order the strings as Compare does.
template <class Compare, class Key>
std::uint64_t prefix_of(std::string_view text) noexcept {
  std::uint64_t prefix = 0;
  for (std::size_t i = 0; i < 8; ++i) {
    prefix = prefix << 8U | (i < text.size() ? static_cast<unsigned char>(text[i]) : 0U);
  }
  return falling_order<Compare, Key> ? ~prefix : prefix;
}

}  // namespace todolist::internal
