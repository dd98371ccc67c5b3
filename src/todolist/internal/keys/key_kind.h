// The one place that decides how a key is stored and how it is searched.
//
//   kind      keys                             a search reads           and compares by
//   number    integers, float, double          a copy                   <, a vector at a time
//   numbers   short pairs, tuples and arrays   a copy                   tuple_order.h
//             of those
//   string    std::string, std::pmr::string    a few bytes, or the key  its bytes
//   view      std::string_view                 a copy                   its bytes
//   small     any other small key              a copy                   the comparator
//   other     the rest                         the element's own key    the comparator
//
// The first four are for the standard's own comparators, whose meaning the library knows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>
#include <type_traits>

#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/parts.h"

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

// An empty key has no byte to copy, and g++ would warn of reading one.
template <class Key>
concept short_plain_key =
    plain_bytes<Key> && !std::is_empty_v<Key> &&
    sizeof(Key) <=
        (made_of<std::is_arithmetic, Key> ? most_copied_number_bytes : most_copied_bytes);

// Copies would not follow a change to a mutable field.
template <class Key>
concept small_key =
    short_plain_key<Key> && (never_edited_in_place<Key> || made_of<is_immutable, Key>);

// A number that comes before no finite one, so no search for those passes it. That makes it fit to
// pad with, and leaves it free to be a key as well. Infinity would not do: a translation unit that
// is built for finite math may assume that it never meets one.
template <class Number, bool Rising>
inline constexpr Number last_in_order =
    Rising ? (std::numeric_limits<Number>::max)() : std::numeric_limits<Number>::lowest();

template <class Float>
using bits_of = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;

// The kind that a key would have under the standard's own comparators. For an enum or a pointer,
// say, a program may supply its own std::less, so those orders are never known.
template <class Key>
consteval key_kind standard_kind() noexcept {
  if (lane_number<Key>) return key_kind::number;
  if (standard_string<Key>) return key_kind::string;
  // A view's text may change while it is a key, so none of that text is kept.
  if (std::is_same_v<Key, std::string_view>) return key_kind::view;
  if (!small_key<Key>) return key_kind::other;
  const bool is_tuple = std::is_class_v<Key> && made_of<is_number, Key>;
  return is_tuple && parts_in<Key> <= most_parts ? key_kind::numbers : key_kind::small;
}

template <class Compare, class Key>
concept known_order =
    (rising_order<Compare, Key> || falling_order<Compare, Key>) &&
    internal::is_known(internal::standard_kind<Key>()) && means_the_standards<Compare, Key>;

template <class Key, class Compare, bool Stable>
consteval key_kind classify() noexcept {
  if constexpr (known_order<Compare, Key>) {
    return internal::standard_kind<Key>();
  } else if constexpr (Stable && !never_edited_in_place<Key> && !made_of<is_never_edited, Key>) {
    return key_kind::other;
  } else {
    return small_key<Key> ? key_kind::small : key_kind::other;
  }
}

template <class Key, class Compare, bool Stable = false>
inline constexpr key_kind kind_of = internal::classify<Key, Compare, Stable>();

}  // namespace todolist::internal
