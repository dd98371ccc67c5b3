// What a type is made of, and what follows from that for copies of it.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <memory_resource>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/build_options.h"
#include "todolist/key_traits.h"

namespace todolist::internal {

template <class T, class... Options>
concept one_of = (std::is_same_v<T, Options> || ...);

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

// The numbers that fit the lanes of a vector register. They are listed one by one, since
// std::is_arithmetic also admits whatever types a compiler adds.
template <class T>
concept lane_number =
    one_of<T, char, signed char, unsigned char, wchar_t, char16_t, char32_t, short, unsigned short,
           int, unsigned, long, unsigned long, long long, unsigned long long, float, double>
#ifdef __cpp_char8_t
    || std::is_same_v<T, char8_t>
#endif
    ;

// libstdc++'s old ABI has the second of these, but not its name, std::pmr::string.
template <class T>
concept standard_string =
    one_of<T, std::string,
           std::basic_string<char, std::char_traits<char>, std::pmr::polymorphic_allocator<char>>>;

template <class T>
concept standard_text = standard_string<T> || std::is_same_v<T, std::string_view>;

template <class T>
concept c_string = one_of<std::decay_t<T>, char*, const char*>;

template <class T>
struct is_number : std::bool_constant<lane_number<T> || std::is_same_v<T, bool>> {};

// Such a type has no code of the program's own, has no mutable field, and ignores its own address.
template <class T>
struct is_scalar_or_text : std::bool_constant<std::is_scalar_v<T> || standard_text<T>> {};

template <class T>
struct is_trivial_to_copy : std::bool_constant<std::is_trivially_copyable_v<T> &&
                                               std::is_trivially_copy_constructible_v<T>> {};

// Whether a T can be copied as bytes, and copies dropped, without its owner being able to tell. The
// standard leaves open whether a pair or tuple is trivially copyable, so its parts decide.
template <class T>
concept plain_bytes = made_of<is_trivial_to_copy, T> && std::is_trivially_copy_constructible_v<T> &&
                      std::is_trivially_destructible_v<T>;

// An object can be a template's argument only if all its fields are public and none is mutable.
template <auto>
struct specimen;

template <class T>
concept visibly_immutable = requires { typename specimen<T{}>; } || requires {
  typename specimen<std::bit_cast<T>(std::array<unsigned char, sizeof(T)>{})>;
};

// The standard's own value types have private fields, but no mutable ones. They are known by their
// names, since a list of them would have every program include <chrono>, <complex> and the rest.
template <class T>
consteval bool is_named_std() noexcept {
#ifdef __GNUC__
  return std::string_view(__PRETTY_FUNCTION__).find("T = std::") != std::string_view::npos;
#else
  return false;
#endif
}

template <class T>
inline constexpr bool standard_value = std::is_scalar_v<T> || internal::is_named_std<T>();
template <template <class...> class Template, class... Arguments>
inline constexpr bool standard_value<Template<Arguments...>> =
    internal::is_named_std<Template<Arguments...>>() &&
    (standard_value<std::remove_const_t<Arguments>> && ...);
template <template <class, std::size_t> class Template, class T, std::size_t Length>
inline constexpr bool standard_value<Template<T, Length>> =
    internal::is_named_std<Template<T, Length>>() && standard_value<std::remove_const_t<T>>;

// A time_point holds only a duration, whoever's clock it is of.
template <class T>
concept standard_time = requires(T time) { time.time_since_epoch(); } &&
                        internal::is_named_std<T>() && standard_value<typename T::duration>;

// Whether a part of a key can change only through const_cast. The order of the tests keeps the
// common types from the costly ones.
template <class T>
concept immutable = std::is_scalar_v<T> || never_edited_in_place<T> || standard_value<T> ||
                    standard_time<T> || visibly_immutable<T>;

template <class T>
struct is_immutable : std::bool_constant<immutable<T>> {};

// Whether no program changes it even that way. Some edit their own class keys, keeping the order.
template <class T>
struct is_never_edited
    : std::bool_constant<is_scalar_or_text<T>::value || never_edited_in_place<T>> {};

}  // namespace todolist::internal
