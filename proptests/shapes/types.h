// Generates types, and the shapes of containers of them, without instantiating a container.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "proptests/shapes/library_traits.h"

namespace todolist::shapes {

template <class... Types>
struct list {
  static constexpr std::size_t size = sizeof...(Types);
};

// Lists are joined only in decltype.
template <class... A, class... B>
list<A..., B...> operator+(list<A...> /*front*/, list<B...> /*back*/) {
  return {};
}
template <class... Lists>
using joined = decltype((list<>() + ... + Lists()));

// A program's own plain type.
template <std::size_t Size, std::size_t Alignment = 1>
struct alignas(Alignment) bytes {
  std::array<unsigned char, Size> all;
  auto operator<=>(const bytes&) const = default;
};

enum class narrow_enum : int {};
enum class wide_enum : long long {};

using lane_types = list<char, signed char, unsigned char, char8_t, wchar_t, char16_t, char32_t,
                        short, unsigned short, int, unsigned, long, unsigned long, long long,
                        unsigned long long, float, double>;
using text_types = list<std::string, std::pmr::string, std::string_view>;
using mixed_tuples =
    list<std::pair<int, int>, std::pair<double, unsigned>, std::pair<long long, unsigned long long>,
         std::tuple<signed char, float, unsigned short>, std::tuple<int, unsigned, long long>,
         std::tuple<bool, short, int>,
         std::pair<std::array<signed char, 3>, std::pair<int, short>>>;

// Arrays of 1 to Most parts.
template <class Part, std::size_t Most>
using arrays_of = decltype([]<std::size_t... I>(std::index_sequence<I...>) {
  return list<std::array<Part, I + 1>...>();
}(std::make_index_sequence<Most>()));

struct with_state {
  bool is_falling = true;
  bool operator()(const auto& a, const auto& b) const { return is_falling ? b < a : a < b; }
};

// The standard's comparators, by number, and after them a program's own.
inline constexpr int order_count = 7;
inline constexpr int own_order = order_count;
template <class Key, int Order>
using order_for = std::tuple_element_t<
    Order, std::tuple<std::less<Key>, std::greater<Key>, std::less<>, std::greater<>,
                      std::ranges::less, std::ranges::greater, std::compare_three_way, with_state>>;

// A container to be. Mapped is void for a set. Only an engine with blocks takes equal keys.
template <engine_kind Engine, class Key, class Mapped, int Order, bool EqualKeys = false>
struct recipe {
  using key = Key;
  using mapped = Mapped;
  using compare = order_for<Key, Order>;
  static constexpr engine_kind engine = Engine;
  static constexpr bool has_equal_keys = EqualKeys && Engine <= engine_kind::stable;

  static consteval shape shape_of() {
    using element = std::conditional_t<std::is_void_v<Mapped>, Key, std::pair<const Key, Mapped>>;
    constexpr structure whole = structure_of<Engine, Key, Mapped, compare>();
    constexpr search_kind search = search_of<Key, compare>();
    const int kind = static_cast<int>(search);
    const int falls = taken_as_falling<Key, compare> ? 1 : 0;
    const int ties = has_equal_keys ? 1 : 0;
    // Equal keys have a search of their own: by vectors, by heads or by comparisons.
    const int by = search <= search_kind::floating ? 0 : search == search_kind::string ? 1 : 2;
    constexpr bool is_map = !std::is_void_v<Mapped>;

    // One bit for each value of a detail, or of a pair of them that is likely to meet in the code.
    std::uint64_t details = 0;
    const auto add = [&](int value, int of, bool applies = true) {
      details = (details << of) | (std::uint64_t{applies} << value);
    };
    add((2 * kind) + falls, 12);
    add((2 * kind) + ties, 12);
    add((4 * by) + (2 * falls) + ties, 12);
    add(Order, order_count + 1);
    add(0, 1, search == search_kind::comparator && std::is_same_v<compare, std::compare_three_way>);
    for (const bool applies : {is_map, !is_map, has_equal_keys && is_map, has_equal_keys && !is_map,
                               sizeof(element) > 8 && sizeof(element) % 8 != 0,
                               sizeof(element) % 4 != 0, alignof(element) > alignof(void*)}) {
      add(whole.is_boxed ? 1 : 0, 2, applies);
    }
    return {whole, details};
  }
};

// The type's name in the compiler's words, with its template arguments.
template <class Type>
std::string name_of() {
  const std::string_view function = __PRETTY_FUNCTION__;
  const std::size_t start = function.find("Type = ") + 7;
  return std::string(function.substr(start, function.find_first_of(";]", start) - start));
}

}  // namespace todolist::shapes
