// ==, <=>, swap and erase_if. Each public class declares them for itself, by macro. If they took
// its base class, a program's own template that takes anything would be the better match.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>

#include "todolist/internal/container/deduction.h"
#include "todolist/internal/container/leaving.h"

namespace todolist::internal {

struct free_functions {
  template <class Container>
  static bool equal(const Container& a, const Container& b) {
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin());
  }

  // Elements are ordered by <=> where they have it, and otherwise by <.
  template <class Container, class Element = typename Container::value_type>
    requires requires(const Element& x) { x < x; }
  static auto order(const Container& a, const Container& b) {
    const auto order_of = [](const Element& x, const Element& y) {
      if constexpr (std::three_way_comparable<Element>) {
        return x <=> y;
      } else {
        if (x < y) return std::weak_ordering::less;
        return y < x ? std::weak_ordering::greater : std::weak_ordering::equivalent;
      }
    };
    return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end(), order_of);
  }

  template <class Container, class Predicate>
  static std::size_t erase_if(Container& container, Predicate& is_doomed) {
    return leaving::erase_if(container.todolist_core_, is_doomed);
  }
};

}  // namespace todolist::internal

// The template's parameters and its class come in parentheses.
// clang-format off
#define TODOLIST_FREE_FUNCTIONS(Parameters, Container)                                            \
  template <TODOLIST_UNWRAP Parameters>                                                           \
  bool operator==(const TODOLIST_UNWRAP Container& a, const TODOLIST_UNWRAP Container& b) {       \
    return internal::free_functions::equal(a, b);                                                 \
  }                                                                                               \
  template <TODOLIST_UNWRAP Parameters>                                                           \
  auto operator<=>(const TODOLIST_UNWRAP Container& a, const TODOLIST_UNWRAP Container& b)        \
      -> decltype(internal::free_functions::order(a, b)) {                                        \
    return internal::free_functions::order(a, b);                                                 \
  }                                                                                               \
  template <TODOLIST_UNWRAP Parameters>                                                           \
  void swap(TODOLIST_UNWRAP Container& a, TODOLIST_UNWRAP Container& b)                           \
      noexcept(noexcept(a.swap(b))) {                                                             \
    a.swap(b);                                                                                    \
  }                                                                                               \
  template <TODOLIST_UNWRAP Parameters, class Predicate>                                          \
  std::size_t erase_if(TODOLIST_UNWRAP Container& container, Predicate is_doomed) {               \
    return internal::free_functions::erase_if(container, is_doomed);                              \
  }
// clang-format on
