// Makes a container's keys and elements from numbers, with the user's function.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/verify/any_keys.h"

namespace todolist::invariants::driver {

// std::is_copy_constructible is true of a vector of unique_ptr too, and a copy would not compile.
template <class T>
inline constexpr bool surely_copyable = std::is_trivially_copy_constructible_v<T> || is_string<T>;
template <class... Parts>
inline constexpr bool surely_copyable<std::tuple<Parts...>> =
    std::conjunction_v<std::bool_constant<surely_copyable<Parts>>...>;
template <class A, class B>
inline constexpr bool surely_copyable<std::pair<A, B>> =
    surely_copyable<std::tuple<std::remove_const_t<A>, B>>;
template <class T, std::size_t Length>
inline constexpr bool surely_copyable<std::array<T, Length>> = surely_copyable<T>;

template <class Container, class MakeKey>
class element_maker {
  static_assert(std::is_invocable_v<MakeKey&, int>, "todolist: make_key must take an int");
  using key_type = typename Container::key_type;
  using made = std::invoke_result_t<MakeKey&, int>;

  static constexpr bool makes_keys =
      std::is_same_v<made, key_type> || std::is_constructible_v<key_type, made>;
  static_assert(makes_keys || (has_mapped_values<Container> && requires(made pair) { pair.first; }),
                "todolist: make_key must return a key, or for a map a pair of a key and a value");
  static_assert(!(std::is_same_v<key_type, std::string_view> && std::is_same_v<made, std::string>),
                "todolist: a string_view key must not view the string that make_key returns");

 public:
  explicit element_maker(MakeKey make) : make_(std::move(make)) {}

  key_type key(int number) {
    if constexpr (std::is_same_v<made, key_type>) {
      return make_(number);
    } else if constexpr (makes_keys) {
      return static_cast<key_type>(make_(number));
    } else {
      return static_cast<key_type>(make_(number).first);
    }
  }

  // Calls `use` with the arguments of a constructor of the element.
  template <class Use>
  auto with_arguments(int number, Use use) {
    if constexpr (!has_mapped_values<Container>) {
      return use(key_argument(number));
    } else if constexpr (!makes_keys) {
      return use(make_(number));
    } else if constexpr (std::is_arithmetic_v<typename Container::mapped_type>) {
      const int value = has_equal_keys<Container> ? ++serial_ : number;
      return use(key_argument(number), static_cast<typename Container::mapped_type>(value));
    } else {
      static_assert(std::is_default_constructible_v<typename Container::mapped_type>,
                    "todolist: the mapped type has no default constructor, so make_key must "
                    "return a pair of a key and a value");
      return use(std::piecewise_construct, std::forward_as_tuple(key_argument(number)),
                 std::tuple<>());
    }
  }

 private:
  // A key that cannot move is made in its place, by a conversion.
  struct key_to_come {
    element_maker* maker;
    int number;
    explicit operator key_type() const { return maker->key(number); }
  };

  auto key_argument(int number) {
    if constexpr (std::is_move_constructible_v<key_type>) {
      return key(number);
    } else {
      return key_to_come{this, number};
    }
  }

  MakeKey make_;
  int serial_ = 0;  // It tells equal keys apart.
};

}  // namespace todolist::invariants::driver
