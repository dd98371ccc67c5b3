// Which arguments a member searches for as they are, without first making a key of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <version>

#include "todolist/internal/allocation.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal {

// For a lookup, as in C++14.
template <class Sought, class Compare>
concept transparent_to = requires { typename Compare::is_transparent; };

// What the comparator cannot take is left to be converted.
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

// An argument that converts to a key does so, as it does for a std::map that has no such overload.
template <class Sought, class Core>
concept unconverted_for =
    transparent_to<Sought, typename Core::key_compare> &&
    (c_string_for<Sought, Core> ||
     (!std::is_convertible_v<Sought, const typename Core::key_type&> && probe_for<Sought, Core>));

// For erase and extract, which C++23 made transparent.
template <class Sought, class Core>
#ifdef __cpp_lib_associative_heterogeneous_erasure
concept erasable_by = probe_for<Sought, Core>;
#else
concept erasable_by = unconverted_for<Sought, Core>;
#endif

// For at(), and for the inserts that C++26 made transparent.
template <class Sought, class Core>
#ifdef __cpp_lib_associative_heterogeneous_insertion
concept stand_in_for = probe_for<Sought, Core>;
#else
concept stand_in_for = unconverted_for<Sought, Core>;
#endif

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

// Whether making a Mapped of these runs a constructor or a conversion of the program's own.
template <class Mapped, class... Args>
concept converted_by_program =
    !std::is_reference_v<Mapped> &&
    !(sizeof...(Args) == 1 &&
      (std::is_same_v<const std::remove_cvref_t<Args>, const Mapped> && ...)) &&
    !made_of<is_scalar_or_text, std::tuple<Mapped, std::decay_t<Args>...>>;

template <class Argument>
concept unnamed_pointer =
    std::is_rvalue_reference_v<Argument> && std::is_pointer_v<std::remove_cvref_t<Argument>>;

// An element may take ownership of an argument, such as a raw pointer or a file's number. If
// emplace found the key present and made nothing, that would leak. So it makes the element even
// then, as libstdc++ does, unless that would only move from arguments that own themselves.
//
// libstdc++ too searches first if it is given a key, and a program may count on that. There only a
// pointer that nobody else can hold is taken.
template <class Mapped, bool SearchesFirst, class... Args>
concept may_adopt =
    converted_by_program<Mapped, Args...> &&
    (SearchesFirst ? (unnamed_pointer<Args> || ...)
                   : (std::is_trivially_destructible_v<std::remove_cvref_t<Args>> || ...) ||
                         (std::is_lvalue_reference_v<Args> && ...));

template <class Core, bool IsHinted, class KeyArgument, class Key = typename Core::key_type>
concept searched_first = !IsHinted && default_allocator<typename Core::allocator_type> &&
                         (std::is_same_v<std::remove_cvref_t<KeyArgument>, std::remove_cv_t<Key>> ||
                          std::is_scalar_v<Key>);

template <class Mapped, class Tuple, std::size_t... Index>
consteval bool may_adopt_from(std::index_sequence<Index...> /*all*/) noexcept {
  return may_adopt<Mapped, false, decltype(std::get<Index>(std::declval<Tuple>()))...>;
}

// Precondition: the arguments show the key. They are references.
template <class Core, bool IsHinted, class First, class... Rest>
consteval bool must_be_made() noexcept {
  if constexpr (!Core::elements::is_map) {
    return false;
  } else if constexpr (sizeof...(Rest) == 0) {
    using pair = std::remove_reference_t<First>;
    return may_adopt<typename Core::elements::mapped_type,
                     searched_first<Core, IsHinted, typename pair::first_type>,
                     decltype(std::get<1>(std::declval<First>()))>;
  } else if constexpr (sizeof...(Rest) == 1) {
    return may_adopt<typename Core::elements::mapped_type, searched_first<Core, IsHinted, First>,
                     Rest...>;
  } else {
    using tuple = std::remove_cvref_t<std::tuple_element_t<1, std::tuple<Rest...>>>;
    return internal::may_adopt_from<typename Core::elements::mapped_type, tuple>(
        std::make_index_sequence<std::tuple_size_v<tuple>>());
  }
}

// Whether a Part can be made of these and destroyed again, and leave them as they were.
template <class Part, class... Args>
concept copied_from =
    sizeof...(Args) == 0 ||
    (!converted_by_program<Part, Args...> &&
     ((std::is_lvalue_reference_v<Args> || plain_bytes<std::remove_cvref_t<Args>>) && ...));

// What making an element may do to its arguments. One that adopts is made even if its key is there.
enum class appetite : std::uint8_t { none, may_take, adopts };

// Precondition: as for must_be_made.
template <class Core, bool IsHinted, class First, class... Rest>
consteval appetite appetite_for() noexcept {
  using elements = typename Core::elements;
  bool only_copies = false;
  if constexpr (sizeof...(Rest) == 0) {
    only_copies = copied_from<typename elements::value_type, First>;
  } else if constexpr (sizeof...(Rest) == 1) {
    only_copies = copied_from<typename elements::key_type, First> &&
                  copied_from<typename elements::mapped_type, Rest...>;
  }
  if (internal::must_be_made<Core, IsHinted, First, Rest...>()) return appetite::adopts;
  return only_copies ? appetite::none : appetite::may_take;
}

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
