// One way to ask "is a before b?" of a binary or a three-way comparator.
#pragma once

#include <compare>
#include <concepts>
#include <type_traits>

namespace todolist::internal {

// Whether Compare answers as std::compare_three_way does, rather than as std::less does.
template <class Compare, class Key>
concept three_way = std::convertible_to<std::invoke_result_t<Compare&, const Key&, const Key&>,
                                        std::partial_ordering>;

// Makes exactly one comparison.
template <class Compare, class A, class B>
constexpr bool before(Compare& compare, const A& a, const B& b) {
  if constexpr (std::convertible_to<decltype(compare(a, b)), std::partial_ordering>) {
    return std::is_lt(compare(a, b));
  } else {
    return static_cast<bool>(compare(a, b));
  }
}

}  // namespace todolist::internal
