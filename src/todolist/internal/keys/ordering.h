// One way to ask "is a before b?" of a binary or a three-way comparator.
#pragma once

#include <compare>
#include <concepts>
#include <type_traits>
#include <utility>

#include "todolist/internal/binary64.h"

namespace todolist::internal {

template <class Result>
concept ordering =
    std::convertible_to<Result, std::partial_ordering> && !std::is_constructible_v<bool, Result>;

// Whether Compare answers as std::compare_three_way does, rather than as std::less does.
template <class Compare, class Key>
concept three_way = ordering<std::invoke_result_t<Compare&, const Key&, const Key&>>;

template <class Result>
constexpr bool says_before(Result&& result) {
  if constexpr (ordering<Result>) {
    return std::is_lt(result);
  } else {
    return static_cast<bool>(std::forward<Result>(result));
  }
}

// Makes exactly one comparison.
template <class Compare, class A, class B>
constexpr bool before(Compare& compare, const A& a, const B& b) {
  // An x87 register can hold more digits of a number than the key that was made of it has.
  if constexpr (binary64::excess_precision && std::is_floating_point_v<A> && std::same_as<A, B>) {
    const A stored_a = binary64::stored(a);
    const B stored_b = binary64::stored(b);
    return internal::says_before(compare(stored_a, stored_b));
  } else {
    return internal::says_before(compare(a, b));
  }
}

}  // namespace todolist::internal
