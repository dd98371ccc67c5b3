// The difference between a set and a map, as far as an engine is concerned.
#pragma once

#include <type_traits>
#include <utility>

#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/tuples.h"

namespace todolist::internal {

template <class T>
struct is_trivial_to_copy : std::bool_constant<std::is_trivially_copyable_v<T> &&
                                               std::is_trivially_copy_constructible_v<T>> {};

// Whether a T can be copied as bytes, and copies dropped, without its owner being able to tell. The
// standard leaves open whether a pair or tuple is trivially copyable, so its parts decide.
template <class T>
concept plain_bytes = made_of<is_trivial_to_copy, T> && std::is_trivially_copy_constructible_v<T> &&
                      std::is_trivially_destructible_v<T>;

// Whether a key may be duplicated into the structure, to spare a search the visit to its element.
template <class Key>
concept cacheable_key =
    plain_bytes<Key> && sizeof(Key) <= (made_of<std::is_arithmetic, Key> ? 32 : 16);

template <class T>
struct is_scalar_or_text : std::bool_constant<std::is_scalar_v<T> || is_text<T>> {};

// Whether nothing could tell even then: the key has no part of a user's class type, which might
// have a mutable field or look at its own address.
template <class Key>
concept copied_unseen = cacheable_key<Key> && made_of<is_scalar_or_text, Key>;

template <class Key>
struct set_elements {
  using key_type = Key;
  using value_type = Key;
  static constexpr bool is_map = false;
  static constexpr bool all_standard = made_of<is_scalar_or_text, Key>;

  // A function, so that a type may hold a container of itself while it is still incomplete.
  // Not covered: only the compiler runs it.
  static constexpr bool fit_inline() noexcept { return cacheable_key<Key>; }

  // Whether key() accepts a Source as it is, so that a search can come before any construction.
  template <class Source>
  static constexpr bool shows_key = std::is_same_v<Source, Key>;

  static const Key& key(const value_type& element) noexcept { return element; }
  static Key&& moved(value_type& element) noexcept { return std::move(element); }
};

template <class Key, class Mapped>
struct map_elements {
  using key_type = Key;
  using mapped_type = Mapped;
  using value_type = std::pair<const Key, Mapped>;
  static constexpr bool is_map = true;
  static constexpr bool all_standard = made_of<is_scalar_or_text, value_type>;

  // Not covered: only the compiler runs it.
  static constexpr bool fit_inline() noexcept {
    return cacheable_key<Key> && plain_bytes<Mapped> && sizeof(value_type) <= 32;
  }

  template <class Source>
  static constexpr bool shows_key =
      std::is_same_v<Source, value_type> || std::is_same_v<Source, std::pair<Key, Mapped>>;

  template <class Pair>
  static const Key& key(const Pair& element) noexcept {
    return element.first;
  }

  // For an element that has left its container or is about to, as with std::map's node handles.
  static Key& mutable_key(value_type& element) noexcept { return const_cast<Key&>(element.first); }

  static std::pair<Key&&, Mapped&&> moved(value_type& element) noexcept {
    return {std::move(mutable_key(element)), std::forward<Mapped>(element.second)};
  }
};

}  // namespace todolist::internal
