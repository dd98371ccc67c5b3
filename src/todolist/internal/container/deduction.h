// Deduction guides. Inherited constructors bring none, so each public class declares them by macro.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/sorted_unique.h"

namespace todolist::internal {

// All that is asked of an input iterator. std::input_iterator would refuse some that std::set
// takes.
template <class Iterator>
concept input_cursor = requires(Iterator at) {
  *at;
  ++at;
  at != at;
};

template <class T>
concept allocator_like = requires(T allocator) {
  typename T::value_type;
  allocator.allocate(std::size_t{});
};

// Picks the comparator and the allocator out of a constructor's trailing arguments.
template <class Compare, class Allocator, class... Options>
struct options {
  using compare = Compare;
  using allocator = Allocator;
};
template <class Compare, class Allocator, class Given, class... Rest>
struct options<Compare, Allocator, Given, Rest...> : options<Given, Allocator, Rest...> {};
template <class Compare, class Allocator, allocator_like Given, class... Rest>
struct options<Compare, Allocator, Given, Rest...> : options<Compare, Given, Rest...> {};
template <class Compare, class Allocator, class... Rest>
struct options<Compare, Allocator, epsilon, Rest...> : options<Compare, Allocator, Rest...> {};

template <class Key, class... Options>
using set_options = options<std::less<Key>, std::allocator<Key>, Options...>;

template <class Key, class T, class... Options>
using map_options = options<std::less<Key>, std::allocator<std::pair<const Key, T>>, Options...>;

template <class Iterator>
using value_of = typename std::iterator_traits<Iterator>::value_type;
template <class Iterator>
using key_of = std::remove_const_t<typename value_of<Iterator>::first_type>;
template <class Iterator>
using mapped_of = typename value_of<Iterator>::second_type;

}  // namespace todolist::internal

// clang-format off
#define TODOLIST_DEDUCED_SET(set, Key)                                                            \
  set<Key, typename internal::set_options<Key, Options...>::compare,                              \
      typename internal::set_options<Key, Options...>::allocator>

#define TODOLIST_SET_DEDUCTION_GUIDES(set)                                                        \
  template <class Key, class... Options>                                                          \
  set(std::initializer_list<Key>, Options...) -> TODOLIST_DEDUCED_SET(set, Key);                  \
  template <class Key, class... Options>                                                          \
  set(sorted_unique_t, std::initializer_list<Key>, Options...) -> TODOLIST_DEDUCED_SET(set, Key); \
  template <internal::input_cursor It, class... Options>                                          \
  set(It, It, Options...) -> TODOLIST_DEDUCED_SET(set, internal::value_of<It>);                   \
  template <internal::input_cursor It, class... Options>                                          \
  set(sorted_unique_t, It, It, Options...) -> TODOLIST_DEDUCED_SET(set, internal::value_of<It>);  \
  template <class Key, class Compare, class Allocator>                                            \
  set(set<Key, Compare, Allocator>, std::type_identity_t<Allocator>)                              \
      -> set<Key, Compare, Allocator>

#define TODOLIST_DEDUCED_MAP(map, Key, T)                                                         \
  map<Key, T, typename internal::map_options<Key, T, Options...>::compare,                        \
      typename internal::map_options<Key, T, Options...>::allocator>

#define TODOLIST_MAP_DEDUCTION_GUIDES(map)                                                        \
  template <class Key, class T>                                                                   \
  map(std::initializer_list<std::pair<Key, T>>) -> map<std::remove_const_t<Key>, T>;              \
  template <class Key, class T, class... Options>                                                 \
  map(std::initializer_list<std::pair<Key, T>>, Options...)                                       \
      -> TODOLIST_DEDUCED_MAP(map, std::remove_const_t<Key>, T);                                  \
  template <class Key, class T, class... Options>                                                 \
  map(sorted_unique_t, std::initializer_list<std::pair<Key, T>>, Options...)                      \
      -> TODOLIST_DEDUCED_MAP(map, std::remove_const_t<Key>, T);                                  \
  template <internal::input_cursor It, class... Options>                                          \
  map(It, It, Options...)                                                                         \
      -> TODOLIST_DEDUCED_MAP(map, internal::key_of<It>, internal::mapped_of<It>);                \
  template <internal::input_cursor It, class... Options>                                          \
  map(sorted_unique_t, It, It, Options...)                                                        \
      -> TODOLIST_DEDUCED_MAP(map, internal::key_of<It>, internal::mapped_of<It>);                \
  template <class Key, class T, class Compare, class Allocator>                                   \
  map(map<Key, T, Compare, Allocator>, std::type_identity_t<Allocator>)                           \
      -> map<Key, T, Compare, Allocator>
// clang-format on
