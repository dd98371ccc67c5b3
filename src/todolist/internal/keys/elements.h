// The difference between a set and a map, as far as the rest of the library is concerned. In both,
// an element starts with its key.
#pragma once

#include <cstddef>
#include <tuple>
#include <utility>

#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal {

inline constexpr std::size_t most_inline_bytes = 32;

template <class Key>
struct set_elements {
  using key_type = Key;
  using value_type = Key;
  static constexpr bool is_map = false;
  static constexpr bool all_standard = made_of<is_scalar_or_text, Key>;

  // A function, so that a type may hold a container of itself while it is still incomplete.
  static consteval bool fit_inline() noexcept { return small_key<Key>; }

  static const Key& key(const value_type& element) noexcept { return element; }
  static Key&& moved(value_type& element) noexcept { return std::move(element); }

  // Among a constructor's arguments, the one that the key would be made of.
  template <class A>
  static const A& key_argument(const A& only) noexcept {
    return only;
  }
};

template <class Key, class Mapped>
struct map_elements {
  using key_type = Key;
  using mapped_type = Mapped;
  using value_type = std::pair<const Key, Mapped>;
  static constexpr bool is_map = true;
  static constexpr bool all_standard = made_of<is_scalar_or_text, value_type>;

  static consteval bool fit_inline() noexcept {
    return small_key<Key> && plain_bytes<Mapped> && sizeof(value_type) <= most_inline_bytes;
  }

  static const Key& key(const value_type& element) noexcept { return element.first; }

  // For an element that has left its container or is about to, as with std::map's node handles.
  static Key& mutable_key(value_type& element) noexcept { return const_cast<Key&>(element.first); }

  static std::pair<Key&&, Mapped&&> moved(value_type& element) noexcept {
    return {std::move(mutable_key(element)), std::forward<Mapped>(element.second)};
  }

  template <class A, class B>
  static const A& key_argument(const A& first, const B& /*second*/) noexcept {
    return first;
  }
  template <class A, class B>
  static const auto& key_argument(const std::pair<A, B>& both) noexcept {
    return both.first;
  }
  template <class A, class... B>
  static const auto& key_argument(std::piecewise_construct_t /*tag*/, const std::tuple<A>& first,
                                  const std::tuple<B...>& /*second*/) noexcept {
    return std::get<0>(first);
  }
};

}  // namespace todolist::internal
