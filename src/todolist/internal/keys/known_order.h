// Which comparators mean what the standard says, so that the library may compare in its own way.
#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/keys/parts.h"

namespace todolist::internal {

template <class Compare, class Key>
concept rising_order =
    one_of<Compare, std::less<Key>, std::less<>, std::ranges::less, std::compare_three_way>;
template <class Compare, class Key>
concept falling_order = one_of<Compare, std::greater<Key>, std::greater<>, std::ranges::greater>;

// A program may specialize std::less<std::string>, or give std::pair<int, int> an operator< of its
// own. The standard forbids both, but its containers obey them. The three tests below tell those
// from the standard's own, at compile time.

// A specialization has to give itself the typedefs of the primary template, where that has any.
template <class Compare>
concept with_argument_types = requires { sizeof(typename Compare::first_argument_type); };

struct never_specialized;

template <class Compare>
inline constexpr bool looks_primary = true;
template <template <class> class Order, class Key>
  requires(!std::is_void_v<Key>)
inline constexpr bool looks_primary<Order<Key>> =
    with_argument_types<Order<Key>> == with_argument_types<Order<never_specialized*>>;

// A key whose first parts, so many of them, are 0. The next is `own`, and the rest are not.
template <class T>
constexpr T sample(int zeros, bool own);

template <class T, std::size_t... Index>
constexpr T sample_of_parts(int zeros, bool own, std::index_sequence<Index...> /*all*/) {
  const auto skip = [&](std::size_t parts) {
    return std::exchange(zeros, zeros - static_cast<int>(parts));
  };
  return T{internal::sample<std::remove_const_t<std::tuple_element_t<Index, T>>>(
      skip(parts_in<std::tuple_element_t<Index, T>>), own)...};
}

template <class T>
constexpr T sample(int zeros, bool own) {
  if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<T>(zeros <= 0 && (zeros == 0) == own);
  } else {
    return internal::sample_of_parts<T>(zeros, own,
                                        std::make_index_sequence<std::tuple_size_v<T>>());
  }
}

// Whether the comparator puts `low` and `high` in its proper order.
template <class Compare, class Key>
constexpr bool orders(const Key& low, const Key& high) {
  if constexpr (std::is_same_v<Compare, std::compare_three_way>) {
    return std::is_lt(Compare()(low, high)) && std::is_gt(Compare()(high, low));
  } else {
    constexpr bool rises = rising_order<Compare, Key>;
    return static_cast<bool>(Compare()(low, high)) == rises &&
           static_cast<bool>(Compare()(high, low)) != rises;
  }
}

// These pairs tell the standard's order from one by length, case, digits, magnitude or a later
// part.
template <class Compare, class Key>
constexpr bool orders_samples() {
  if constexpr (standard_text<Key>) {
    return internal::orders<Compare, Key>("B1", "a") && internal::orders<Compare, Key>("10", "9");
  } else {
    bool all = true;
    for (int part = 0; part < static_cast<int>(parts_in<Key>); ++part) {
      all = all && internal::orders<Compare>(internal::sample<Key>(part, false),
                                             internal::sample<Key>(part, true));
    }
    if constexpr (std::is_signed_v<Key>) return all && internal::orders<Compare, Key>(-2, 1);
    return all;
  }
}

template <class Key>
concept made_at_compile_time =
    !standard_string<Key> || requires { typename std::bool_constant<Key("a") < Key("b")>; };

// A comparator that is not constexpr fails the samples too.
template <class Compare, class Key>
concept means_the_standards =
    looks_primary<Compare> && (!made_at_compile_time<Key> || requires {
      requires std::bool_constant<internal::orders_samples<Compare, Key>()>::value;
    });

}  // namespace todolist::internal
