// The one place that decides how a key is stored and how it is searched.
//
//   kind      keys                             a search reads           and compares by
//   number    integers, float, double          a copy                   <, a vector at a time
//   numbers   short pairs, tuples and arrays   a copy                   tuple_order.h
//             of those
//   string    std::string, std::pmr::string    a few bytes, or the key  its bytes
//   view      std::string_view                 a copy                   its bytes
//   small     any other small plain key        a copy                   the comparator
//   other     the rest                         the element's own key    the comparator
//
// The first four are for the standard's own comparators, whose meaning the library knows.
#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory_resource>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace todolist::internal {

enum class key_kind : std::uint8_t { number, numbers, string, view, small, other };

constexpr bool is_known(key_kind kind) noexcept {
  return kind != key_kind::small && kind != key_kind::other;
}

constexpr bool is_copied(key_kind kind) noexcept {
  return kind != key_kind::string && kind != key_kind::other;
}

inline constexpr std::size_t most_copied_bytes = 16;
inline constexpr std::size_t most_copied_number_bytes = 32;
inline constexpr std::size_t most_parts = 8;  // Beyond that it does not pay to compare them all.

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

// Such a type runs none of a program's code, has no mutable field, and ignores its own address.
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

// An empty key has no byte to copy, and g++ would warn of reading one.
template <class Key>
concept small_plain_key =
    plain_bytes<Key> && !std::is_empty_v<Key> &&
    sizeof(Key) <=
        (made_of<std::is_arithmetic, Key> ? most_copied_number_bytes : most_copied_bytes);

// These mean what the standard says only if Key involves no type of the program's own. For an enum
// or a pointer, say, a program may supply its own std::less.
template <class Compare, class Key>
concept rising_order =
    one_of<Compare, std::less<Key>, std::less<>, std::ranges::less, std::compare_three_way>;
template <class Compare, class Key>
concept falling_order = one_of<Compare, std::greater<Key>, std::greater<>, std::ranges::greater>;

// A number that comes before no finite one, so no search for those passes it. That makes it fit to
// pad with, and leaves it free to be a key as well. Infinity would not do: a translation unit that
// is built for finite math may assume that it never meets one.
template <class Number, bool Rising>
inline constexpr Number last_in_order =
    Rising ? (std::numeric_limits<Number>::max)() : std::numeric_limits<Number>::lowest();

template <class Float>
using bits_of = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;

// A stable container copies a key only if no program could tell.
template <class Key, class Compare, bool Stable>
consteval key_kind classify() noexcept {
  constexpr bool is_known = rising_order<Compare, Key> || falling_order<Compare, Key>;
  if (!small_plain_key<Key> || (Stable && !made_of<is_scalar_or_text, Key>)) {
    return is_known && standard_string<Key> ? key_kind::string : key_kind::other;
  }
  if (!is_known) return key_kind::small;
  if (lane_number<Key>) return key_kind::number;
  if (std::is_class_v<Key> && made_of<is_number, Key> && parts_in<Key> <= most_parts) {
    return key_kind::numbers;
  }
  // A view's text may change while it is a key, so none of that text is kept.
  return std::is_same_v<Key, std::string_view> ? key_kind::view : key_kind::small;
}

template <class Key, class Compare, bool Stable = false>
inline constexpr key_kind kind_of = internal::classify<Key, Compare, Stable>();

}  // namespace todolist::internal
