// Comparators whose meaning the library knows, so that it can get their answers a faster way.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/tuples.h"

namespace todolist::internal {

template <class T, class... Options>
concept one_of = (std::same_as<T, Options> || ...);

// Listed one by one, since std::is_arithmetic also admits whatever types a compiler adds.
template <class T>
concept standard_integer =
    one_of<T, char, signed char, unsigned char, wchar_t, char16_t, char32_t, short, unsigned short,
           int, unsigned, long, unsigned long, long long, unsigned long long>
#ifdef __cpp_char8_t
    || std::same_as<T, char8_t>
#endif
    ;

// The numbers that fit the lanes of a vector register.
template <class T>
concept lane_number = standard_integer<T> || one_of<T, float, double>;

template <class T>
inline constexpr bool is_text = one_of<T, std::string, std::pmr::string, std::string_view>;

template <class T>
struct is_number : std::bool_constant<lane_number<T> || std::same_as<T, bool>> {};

// Pairs, tuples and arrays of so few numbers that it pays to copy them and to compare them all.
template <class T>
concept number_tuple =
    std::is_class_v<T> && made_of<is_number, T> && parts_in<T> <= 8 && sizeof(T) <= 32;

// Whether T's operator<, std::less and std::greater are sure to be the standard's. A program may
// supply its own for any type that involves one of its own: an enum, a pair that holds one, or a
// string with its allocator.
template <class T>
inline constexpr bool has_standard_order = lane_number<T> || number_tuple<T> || is_text<T>;

template <class Compare, class Key>
concept rising_order =
    has_standard_order<Key> && one_of<Compare, std::less<Key>, std::less<>, std::ranges::less>;

template <class Compare, class Key>
concept falling_order = has_standard_order<Key> &&
                        one_of<Compare, std::greater<Key>, std::greater<>, std::ranges::greater>;

// Numbers in their usual order or its reverse.
template <class Compare, class Key>
concept numeric_order =
    lane_number<Key> && (rising_order<Compare, Key> || falling_order<Compare, Key>);

template <class Compare, class Key>
concept tuple_order =
    number_tuple<Key> && (rising_order<Compare, Key> || falling_order<Compare, Key> ||
                          std::same_as<Compare, std::compare_three_way>);

// A number that comes before no finite one, so no search for those passes it. That makes it fit to
// pad with, and leaves it free to be a key as well. Infinity would not do: a translation unit that
// is built for finite math may assume that it never meets one.
template <class Compare, class Key>
constexpr Key last_in_order() noexcept {
  using limits = std::numeric_limits<Key>;
  return rising_order<Compare, Key> ? (limits::max)() : limits::lowest();
}

template <class Float>
using bits_of = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;

// By the bits, since fast-math flags make std::isfinite always true.
template <class Float>
bool is_finite(const Float& x) noexcept {
  constexpr auto greatest = std::bit_cast<bits_of<Float>>((std::numeric_limits<Float>::max)());
  return std::bit_cast<bits_of<Float>>(x) << 1U <= greatest << 1U;
}

// Strings in byte order or its reverse.
template <class Compare, class Key>
concept text_order = is_text<Key> && (rising_order<Compare, Key> || falling_order<Compare, Key> ||
                                      std::same_as<Compare, std::compare_three_way>);

// A string's first eight bytes as a number. Two that differ order the strings as Compare does.
template <class Compare, class Key>
TODOLIST_ALWAYS_INLINE std::uint64_t prefix_of(std::string_view text) noexcept {
  const std::uint64_t prefix = internal::digits_at(text, 0);
  return falling_order<Compare, Key> ? ~prefix : prefix;
}

}  // namespace todolist::internal
