// Which arguments a member searches for as they are, without first making a key of them.
#pragma once

#include <stdexcept>
#include <string_view>
#include <type_traits>

#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal {

// For a lookup, as in C++14.
template <class Sought, class Compare>
concept transparent_to = requires { typename Compare::is_transparent; };

// For erase and extract, as in C++23. What the comparator cannot take is left to be converted.
template <class Sought, class Core>
concept probe_for =
    transparent_to<Sought, typename Core::key_compare> &&
    !std::is_same_v<std::remove_cvref_t<Sought>, std::remove_cv_t<typename Core::key_type>> &&
    !std::is_convertible_v<Sought, typename Core::iterator> &&
    !std::is_convertible_v<Sought, typename Core::const_iterator> &&
    requires(const typename Core::key_compare& compare, const typename Core::key_type& key,
             const std::remove_reference_t<Sought>& x) {
      compare(key, x);
      compare(x, key);
    };

// The one conversion that is known not to change how its argument compares.
template <class Sought, class Core>
concept c_string_for =
    c_string<Sought> &&
    kind_of<typename Core::key_type, typename Core::key_compare> == key_kind::string;

// For at(), and for the inserts that C++26 made transparent. An argument that converts to a key
// still does, as it did in C++20.
template <class Sought, class Core>
concept stand_in_for =
    transparent_to<Sought, typename Core::key_compare> &&
    (c_string_for<Sought, Core> ||
     (!std::is_convertible_v<Sought, const typename Core::key_type&> && probe_for<Sought, Core>));

// A literal 0 or NULL is a number here, of which no pointer can be made. So it is left to convert.
template <class Sought, class Core>
concept source_of_key_for =
    transparent_to<Sought, typename Core::key_compare> &&
    std::is_constructible_v<typename Core::key_type, Sought> && stand_in_for<Sought, Core>;

// For emplace: whether an argument tells which key it would make, before it is used up.
template <class Argument, class Core, class Key = std::remove_const_t<typename Core::key_type>>
concept shows_key = std::is_same_v<std::remove_const_t<std::remove_reference_t<Argument>>, Key> ||
                    c_string_for<Argument, Core> ||
                    (std::is_scalar_v<Key> && std::is_scalar_v<std::remove_reference_t<Argument>> &&
                     !std::is_volatile_v<std::remove_reference_t<Argument>> &&
                     std::is_constructible_v<Key, Argument>);

inline std::string_view text_of(const char* text) {
  // libstdc++'s string would throw the same.
  if (text == nullptr) internal::fail<std::logic_error>("a null pointer is no string");
  return text;
}

// What to search for, given a key or a stand-in.
template <class Core, class Sought>
decltype(auto) sought_for(const Sought& x) {
  if constexpr (c_string_for<const Sought&, Core>) {
    return internal::text_of(x);
  } else {
    return x;
  }
}

// The same, given an argument that shows the key.
template <class Core, class Argument>
decltype(auto) key_shown_by(const Argument& x) {
  using key_type = std::remove_const_t<typename Core::key_type>;
  if constexpr (std::is_scalar_v<key_type> && !std::is_same_v<Argument, key_type>) {
    return static_cast<key_type>(x);
  } else {
    return internal::sought_for<Core>(x);
  }
}

}  // namespace todolist::internal
