// Generates types, and the shapes of containers of them, without instantiating a container.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <functional>
#include <memory_resource>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "proptests/shapes/library_traits.h"
#include "proptests/shapes/shape.h"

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
    return {whole,
            {.search = search_of<Key, compare>(),
             .is_falling = taken_as_falling<Key, compare>,
             .is_three_way = search_of<Key, compare>() == search_kind::comparator &&
                             std::is_same_v<compare, std::compare_three_way>,
             .order = Order,
             .is_boxed = whole.is_boxed,
             .is_map = !std::is_void_v<Mapped>,
             .has_equal_keys = has_equal_keys,
             .has_odd_size = sizeof(element) > 8 && sizeof(element) % 8 != 0,
             .has_odd_bytes = sizeof(element) % 4 != 0,
             .is_over_aligned = alignof(element) > alignof(void*)}};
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
