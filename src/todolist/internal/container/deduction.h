// Deduction guides. Inherited constructors bring none, so each public class declares them by macro.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <version>

#include "todolist/epsilon.h"

// Either brings std::from_range.
#if defined(__cpp_lib_containers_ranges) || defined(__cpp_lib_ranges_to_container)
#include <ranges>
#define TODOLIST_FROM_RANGE
#endif

namespace todolist::internal {

// All that is asked of an input iterator. std::input_iterator would refuse some that std::set
// takes.
template <class Iterator>
concept input_cursor = requires(Iterator at) {
  *at;
  ++at;
  at != at;
};

#ifdef TODOLIST_FROM_RANGE
template <class Range, class Element>
concept range_of = std::ranges::input_range<Range> &&
                   std::convertible_to<std::ranges::range_reference_t<Range>, Element>;
#endif

template <class T>
concept allocator_like = requires(T allocator) {
  typename T::value_type;
  allocator.allocate(std::size_t{});
};

template <class T>
concept comparator_like = !allocator_like<T> && !std::same_as<T, epsilon>;

template <class Iterator>
using value_of = typename std::iterator_traits<Iterator>::value_type;

// The template arguments that follow from the type of a source's elements.
template <class Key, class Value = Key>
struct deduced_set {
  using key = Key;
  using compare = std::less<Key>;
  using allocator = std::allocator<Value>;
};

template <class Element>
struct deduced_map {};

template <class First, class Second, class Key = std::remove_cvref_t<First>>
struct deduced_entry : deduced_set<Key, std::pair<const Key, Second>> {
  using mapped = Second;
};

template <class Pair>
concept has_first_type = requires { typename Pair::first_type; };

template <has_first_type Pair>
struct deduced_map<Pair> : deduced_entry<typename Pair::first_type, typename Pair::second_type> {};

// As from a zip view.
template <class Tuple>
  requires(!has_first_type<Tuple> && std::tuple_size<Tuple>::value == 2)
struct deduced_map<Tuple>
    : deduced_entry<std::tuple_element_t<0, Tuple>, std::tuple_element_t<1, Tuple>> {};

}  // namespace todolist::internal

// clang-format off
#define TODOLIST_UNWRAP(...) __VA_ARGS__
#define TODOLIST_DEDUCED(kind, Element) typename internal::deduced_##kind<TODOLIST_UNWRAP Element>
#define TODOLIST_LEADING_set(Element) TODOLIST_DEDUCED(set, Element)::key
#define TODOLIST_LEADING_map(Element)                                                             \
  TODOLIST_DEDUCED(map, Element)::key, TODOLIST_DEDUCED(map, Element)::mapped

// The four guides for one source of elements. `kind` is set or map. The rest come in parentheses:
// the template parameters, the function parameters, and the type of the source's elements.
#define TODOLIST_GUIDES_FOR(name, kind, Parameters, Source, Element)                              \
  template <TODOLIST_UNWRAP Parameters,                                                           \
            internal::comparator_like C = TODOLIST_DEDUCED(kind, Element)::compare,               \
            internal::allocator_like A = TODOLIST_DEDUCED(kind, Element)::allocator>              \
  name(TODOLIST_UNWRAP Source, C = C(), A = A()) -> name<TODOLIST_LEADING_##kind(Element), C, A>; \
  template <TODOLIST_UNWRAP Parameters, std::same_as<epsilon> E,                                  \
            internal::comparator_like C = TODOLIST_DEDUCED(kind, Element)::compare,               \
            internal::allocator_like A = TODOLIST_DEDUCED(kind, Element)::allocator>              \
  name(TODOLIST_UNWRAP Source, E, C = C(), A = A())                                               \
      -> name<TODOLIST_LEADING_##kind(Element), C, A>;                                            \
  template <TODOLIST_UNWRAP Parameters, internal::allocator_like A>                               \
  name(TODOLIST_UNWRAP Source, A)                                                                 \
      -> name<TODOLIST_LEADING_##kind(Element), TODOLIST_DEDUCED(kind, Element)::compare, A>;     \
  template <TODOLIST_UNWRAP Parameters, std::same_as<epsilon> E, internal::allocator_like A>      \
  name(TODOLIST_UNWRAP Source, E, A)                                                              \
      -> name<TODOLIST_LEADING_##kind(Element), TODOLIST_DEDUCED(kind, Element)::compare, A>;

#ifdef TODOLIST_FROM_RANGE
#define TODOLIST_RANGE_GUIDES(name, kind)                                                         \
  TODOLIST_GUIDES_FOR(name, kind, (std::ranges::input_range R), (std::from_range_t, R&&),         \
                      (std::ranges::range_value_t<R>))
#else
#define TODOLIST_RANGE_GUIDES(name, kind)
#endif

// Parameters and Listed say what an initializer list holds.
#define TODOLIST_GUIDES(name, Tag, kind, Parameters, Listed)                                      \
  TODOLIST_GUIDES_FOR(name, kind, Parameters,                                                     \
                      (std::initializer_list<TODOLIST_UNWRAP Listed>), Listed)                    \
  TODOLIST_GUIDES_FOR(name, kind, Parameters,                                                     \
                      (Tag, std::initializer_list<TODOLIST_UNWRAP Listed>), Listed)               \
  TODOLIST_GUIDES_FOR(name, kind, (internal::input_cursor It),                                    \
                      (It, It), (internal::value_of<It>))                                         \
  TODOLIST_GUIDES_FOR(name, kind, (internal::input_cursor It),                                    \
                      (Tag, It, It), (internal::value_of<It>))                                    \
  TODOLIST_RANGE_GUIDES(name, kind)

#define TODOLIST_SET_DEDUCTION_GUIDES(name, Tag)                                                  \
  TODOLIST_GUIDES(name, Tag, set, (class Key), (Key))                                             \
  template <class Key, class C, class A>                                                          \
  name(name<Key, C, A>, std::type_identity_t<A>) -> name<Key, C, A>

#define TODOLIST_MAP_DEDUCTION_GUIDES(name, Tag)                                                  \
  TODOLIST_GUIDES(name, Tag, map, (class Key, class T), (std::pair<Key, T>))                      \
  template <class Key, class T, class C, class A>                                                 \
  name(name<Key, T, C, A>, std::type_identity_t<A>) -> name<Key, T, C, A>
// clang-format on
