// Which arguments a member takes as they are, without making a key of them.
#pragma once

#include <compare>
#include <functional>
#include <type_traits>

#include "todolist/internal/keys/known_order.h"

namespace todolist::internal {

// For a lookup.
template <class Sought, class Compare>
concept transparent_to = requires { typename Compare::is_transparent; };

template <class Sought, class Key>
concept is_key = std::is_convertible_v<std::remove_reference_t<Sought>*, const Key*>;

// For a member that also has an overload for iterators. Types is the container's core.
template <class Sought, class Types>
concept probe_for = transparent_to<Sought, typename Types::key_compare> &&
                    !std::is_same_v<std::remove_cvref_t<Sought>, typename Types::key_type> &&
                    !std::is_convertible_v<Sought, typename Types::iterator> &&
                    !std::is_convertible_v<Sought, typename Types::const_iterator>;

// Whether Compare is sure to take an A and a B. A program's own template might accept them and then
// fail to compile, so the braces keep templates out.
template <class Compare, class A, class B>
concept surely_compares =
    (one_of<Compare, std::less<>, std::greater<>, std::ranges::less, std::ranges::greater,
            std::compare_three_way> &&
     std::is_invocable_v<const Compare&, const A&, const B&>) ||
    requires(const Compare& compare, const A& a, const B& b) { compare({a}, {b}); };

// For at(), and for the inserts that C++26 made transparent. C++20 turned their argument into a key
// if it could, and so do we, unless the comparator can surely do without and the key is no number.
template <class Sought, class Types, class Key = typename Types::key_type,
          class Compare = typename Types::key_compare>
concept stand_in_for = probe_for<Sought, Types> && !is_key<Sought, Key> &&
                       (!std::is_convertible_v<Sought, Key> ||
                        (!std::is_arithmetic_v<Key> &&
                         surely_compares<Compare, Key, std::remove_reference_t<Sought>> &&
                         surely_compares<Compare, std::remove_reference_t<Sought>, Key>));

}  // namespace todolist::internal
