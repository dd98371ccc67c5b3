// Pairs, tuples and arrays, seen as the parts that they are made of.
#pragma once

#include <array>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

// Whether Test holds of T, or else T is a pair, tuple or array and it holds of all the parts.
template <template <class> class Test, class T>
inline constexpr bool made_of = Test<T>::value;
template <template <class> class Test, class T>
inline constexpr bool made_of<Test, const T> = made_of<Test, T>;
template <template <class> class Test, class A, class B>
inline constexpr bool made_of<Test, std::pair<A, B>> = made_of<Test, A> && made_of<Test, B>;
template <template <class> class Test, class... Parts>
inline constexpr bool made_of<Test, std::tuple<Parts...>> = (made_of<Test, Parts> && ...);
template <template <class> class Test, class T, std::size_t Length>
inline constexpr bool made_of<Test, std::array<T, Length>> = made_of<Test, T>;

// How many parts T has, counting those of its parts. Anything else is one part.
template <class T>
inline constexpr std::size_t parts_in = 1;
template <class T>
inline constexpr std::size_t parts_in<const T> = parts_in<T>;
template <class A, class B>
inline constexpr std::size_t parts_in<std::pair<A, B>> = parts_in<A> + parts_in<B>;
template <class... Parts>
inline constexpr std::size_t parts_in<std::tuple<Parts...>> = (parts_in<Parts> + ... + 0);
template <class T, std::size_t Length>
inline constexpr std::size_t parts_in<std::array<T, Length>> = Length * parts_in<T>;

// a < b for numbers and tuples of them, or `if_equal`. The standard's operator stops at the first
// part that differs, by a branch that a search mispredicts every other time. This has no branch.
template <std::size_t From = 0, class T>
TODOLIST_ALWAYS_INLINE bool less_by_parts(const T& a, const T& b, bool if_equal = false) noexcept {
  if constexpr (std::is_integral_v<T> && sizeof(T) < sizeof(std::ptrdiff_t)) {
    return static_cast<std::ptrdiff_t>(a) < static_cast<std::ptrdiff_t>(b) + (if_equal ? 1 : 0);
  } else if constexpr (std::is_arithmetic_v<T>) {
    return (static_cast<unsigned>(a < b) | (static_cast<unsigned>(a <= b) & if_equal)) != 0;
  } else if constexpr (From == std::tuple_size_v<T>) {
    return if_equal;
  } else {
    return internal::less_by_parts(std::get<From>(a), std::get<From>(b),
                                   internal::less_by_parts<From + 1>(a, b, if_equal));
  }
}

}  // namespace todolist::internal
