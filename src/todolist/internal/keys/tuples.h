// Pairs, tuples and arrays, seen as the parts that they are made of.
#pragma once

#include <array>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace todolist::internal {

// Whether Test holds of T, or else T is a pair, tuple or array and it holds of all the parts.
template <template <class> class Test, class T>
inline constexpr bool made_of = Test<T>::value;
template <template <class> class Test, class T>
inline constexpr bool made_of<Test, const T> = made_of<Test, T>;
template <template <class> class Test, class... Parts>
inline constexpr bool made_of<Test, std::tuple<Parts...>> =
    std::conjunction_v<std::bool_constant<made_of<Test, Parts>>...>;
template <template <class> class Test, class A, class B>
inline constexpr bool made_of<Test, std::pair<A, B>> = made_of<Test, std::tuple<A, B>>;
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

}  // namespace todolist::internal
