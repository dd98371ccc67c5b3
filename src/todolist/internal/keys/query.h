// A query is the x of a search, with the means to compare it. Engines know the order through it
// alone. It is small, and is passed by value. Each of these questions is one comparison at most:
//
//   passes(cached)     key < x
//   precedes(cached)   x < key
//   order_of(cached)   key <=> x, if the query is_three_way
//
// `cached` is whatever stands for a key in the engine, and has key().
#pragma once

#include <compare>
#include <functional>
#include <memory>
#include <string_view>
#include <type_traits>

#include "todolist/internal/binary64.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/keys/tuple_order.h"
#include "todolist/internal/revision.h"

namespace todolist::internal {

// A query of which an engine knows nothing. The others redefine some of these.
struct opaque_query {
  // In a known order, nobody can see which comparisons are made.
  static constexpr bool is_known = false;
  // Whether x can match only one key. An interval may match many, and a NaN matches every number.
  static constexpr bool matches_once = false;
  static constexpr bool is_number = false;
  static constexpr bool is_text = false;
  static constexpr bool is_three_way = false;
  static constexpr bool is_upper = false;
};

template <class Number, bool Rising>
struct number_query : opaque_query {
  static constexpr bool is_known = true;
  static constexpr bool matches_once = std::is_integral_v<Number>;
  static constexpr bool is_number = true;
  static constexpr bool is_rising = Rising;

  Number x;

  bool has_nan() const noexcept { return !std::equal_to<>()(x, x); }
  bool passes(const auto& cached) const noexcept {
    return Rising ? cached.key() < x : x < cached.key();
  }
  bool precedes(const auto& cached) const noexcept {
    return Rising ? x < cached.key() : cached.key() < x;
  }
};

template <class Tuple, bool Rising>
struct tuple_query : opaque_query {
  static constexpr bool is_known = true;
  static constexpr bool matches_once = made_of<std::is_integral, Tuple>;

  const Tuple* x;

  bool has_nan() const noexcept { return !std::equal_to<>()(*x, *x); }
  TODOLIST_ALWAYS_INLINE bool passes(const auto& cached) const noexcept {
    return Rising ? internal::tuple_less(cached.key(), *x) : internal::tuple_less(*x, cached.key());
  }
  TODOLIST_ALWAYS_INLINE bool precedes(const auto& cached) const noexcept {
    return Rising ? internal::tuple_less(*x, cached.key()) : internal::tuple_less(cached.key(), *x);
  }
};

template <bool Rising>
struct text_query : opaque_query {
  static constexpr bool is_known = true;
  static constexpr bool matches_once = true;
  static constexpr bool is_text = true;
  static constexpr bool is_three_way = true;
  static constexpr bool is_rising = Rising;

  std::string_view x;

  std::partial_ordering order_of(const auto& cached) const noexcept {
    const int order = std::string_view(cached.key()).compare(x);
    return Rising ? order <=> 0 : 0 <=> order;
  }
  bool passes(const auto& cached) const noexcept { return std::is_lt(order_of(cached)); }
  bool precedes(const auto& cached) const noexcept { return std::is_gt(order_of(cached)); }
};

// A container's comparator, and beside it the count of changes, so that one pointer leads to both.
template <class Compare>
struct watched_order {
  explicit watched_order(const Compare& order) : compare(order) {}

  internal::revision revision{};
  TODOLIST_NO_UNIQUE_ADDRESS Compare compare;
};

template <class Key, class Compare, class Sought>
struct comparator_query : opaque_query {
  static constexpr bool is_three_way = three_way<const Compare, Key>;

  const watched_order<Compare>& order;
  const Sought& x;

  bool passes(const auto& cached) const {
    const watch search(order.revision);
    return undisturbed(search, internal::before(order.compare, cached.key(), x));
  }
  bool precedes(const auto& cached) const {
    const watch search(order.revision);
    return undisturbed(search, internal::before(order.compare, x, cached.key()));
  }
  std::partial_ordering order_of(const auto& cached) const {
    const watch search(order.revision);
    return undisturbed(search, order.compare(cached.key(), x));
  }

  // After a change the search would go on in blocks that may be gone, and it cannot start again.
  static auto undisturbed(const watch& search, auto answer) noexcept {
    internal::stop_unless(!search.saw_change(), changed_by_comparator);
    return answer;
  }
};

// Stands for a key that comes just after all those which match x, and so matches none. Its lower
// bound is x's upper bound, and its place is where x goes among equal keys.
template <class Query>
struct upper_query : Query {
  static constexpr bool is_three_way = false;
  static constexpr bool is_upper = true;

  TODOLIST_ALWAYS_INLINE bool passes(const auto& cached) const { return !Query::precedes(cached); }
  static bool precedes(const auto& /*cached*/) noexcept { return true; }
};

// The quickest query for x among keys of this type.
template <class Key, class Compare, class Sought>
auto ask([[maybe_unused]] const watched_order<Compare>& order, const Sought& x) noexcept {
  constexpr key_kind kind = kind_of<Key, Compare>;
  constexpr bool rising = rising_order<Compare, Key>;
  if constexpr (kind == key_kind::number && std::is_same_v<Sought, Key>) {
    // An x87 register can hold more digits of x than the key that was made of it has.
    if constexpr (binary64::excess_precision && std::is_floating_point_v<Key>) {
      return number_query<Key, rising>{{}, binary64::stored(x)};
    } else {
      return number_query<Key, rising>{{}, x};
    }
  } else if constexpr (kind == key_kind::numbers && std::is_same_v<Sought, Key>) {
    return tuple_query<Key, rising>{{}, std::addressof(x)};
  } else if constexpr ((kind == key_kind::string || kind == key_kind::view) &&
                       (standard_text<Sought> || c_string<Sought>)) {
    return text_query<rising>{{}, x};
  } else {
    return comparator_query<Key, Compare, Sought>{{}, order, x};
  }
}

}  // namespace todolist::internal
