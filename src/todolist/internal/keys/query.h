// A query is the x of a search with the comparator. Engines know the order through it alone.
#pragma once

#include <bitset>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "todolist/internal/binary64.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/keys/tuple_order.h"

namespace todolist::internal {

template <class Cached>
concept with_prefix = requires(const Cached& cached) { cached.prefix; };

// Each question is one comparison at most.
template <class Key, class Compare, class Sought>
class query {
 public:
  // If so, an engine may compare number() with keys directly, as often as it likes, and with the
  // padding too if stops_at_padding().
  static constexpr bool is_numeric = numeric_order<Compare, Key> && std::same_as<Sought, Key>;
  static constexpr bool is_tuple = tuple_order<Compare, Key> && std::same_as<Sought, Key>;
  // If so, comparisons have no branch, and nobody can see how many are made or with which keys.
  static constexpr bool is_unobserved = is_numeric || is_tuple;
  // If so, an engine may compare the bytes of text() with those of keys.
  static constexpr bool is_text =
      text_order<Compare, Key> &&
      (internal::is_text<Sought> || one_of<std::decay_t<Sought>, char*, const char*>);
  static constexpr bool is_rising = rising_order<Compare, Key>;
  // Whether order_of() can be asked. Strings give a three-way answer at no extra cost.
  static constexpr bool is_three_way = three_way<const Compare, Key> || is_text;

  query(const Compare& compare, const Sought& x) noexcept : compare_(compare), x_(kept(x)) {
    if constexpr (has_prefix) prefix_ = internal::prefix_of<Compare, Key>(x);
  }

  const Sought& number() const noexcept { return x_; }
  std::string_view text() const noexcept { return x_; }

  // An infinity or a NaN might pass the padding, and is left to the search that never reads it.
  bool stops_at_padding() const noexcept {
    if constexpr (is_floating) return internal::is_finite(x_);
    return true;
  }

  // key < x
  template <class Cached>
  TODOLIST_ALWAYS_INLINE bool passes(const Cached& cached) const {
    if constexpr (has_prefix && with_prefix<Cached>) {
      if (cached.prefix != prefix_) return cached.prefix < prefix_;
    }
    return before(cached.key(), x_);
  }

  // x < key
  template <class Cached>
  bool precedes(const Cached& cached) const {
    if constexpr (has_prefix && with_prefix<Cached>) {
      if (cached.prefix != prefix_) return prefix_ < cached.prefix;
    }
    return before(x_, cached.key());
  }

  // key <=> x
  template <class Cached>
  std::partial_ordering order_of(const Cached& cached) const {
    if constexpr (has_prefix && with_prefix<Cached>) {
      if (cached.prefix != prefix_) return cached.prefix <=> prefix_;
    }
    if constexpr (three_way<const Compare, Key>) {
      return compare_(cached.key(), x_);
    } else {
      const int order = std::string_view(cached.key()).compare(x_);
      return is_rising ? order <=> 0 : 0 <=> order;
    }
  }

 private:
  template <class A, class B>
  TODOLIST_ALWAYS_INLINE bool before(const A& a, const B& b) const {
    if constexpr (!is_tuple) {
      return internal::before(compare_, a, b);
    } else if constexpr (falling_order<Compare, Key>) {
      return internal::tuple_less(b, a);
    } else {
      return internal::tuple_less(a, b);
    }
  }

  // A string_view key is small enough to be copied instead.
  static constexpr bool has_prefix =
      text_order<Compare, Key> && !std::same_as<Key, std::string_view> && internal::is_text<Sought>;

  static constexpr bool is_floating = is_numeric && std::is_floating_point_v<Key>;

  // An x87 register can hold more digits of x than the key that was made of it has.
  using kept_type =
      std::conditional_t<is_floating && binary64::excess_precision, Sought, const Sought&>;
  static kept_type kept(const Sought& x) noexcept {
    if constexpr (std::is_reference_v<kept_type>) {
      return x;
    } else {
      return binary64::stored(x);  // Not covered: for i686, which tools/portability builds for.
    }
  }

  const Compare& compare_;
  kept_type x_;
  std::uint64_t prefix_ = 0;
};

// A query that an engine can only ask, one key at a time and in the order of the lists.
struct opaque_query {
  static constexpr bool is_numeric = false;
  static constexpr bool is_unobserved = false;
  static constexpr bool is_text = false;
};

// The same search, made as for a key that is not a number.
template <class Query>
struct plain_query : opaque_query {
  explicit plain_query(const Query& asked) noexcept : base(asked) {}
  const Query& base;

  template <class Cached>
  bool passes(const Cached& cached) const {
    return base.passes(cached);
  }
};

// Turns a search for the first key that matches into one for the first key beyond the matches.
template <class Query>
struct upper_query : opaque_query {
  explicit upper_query(const Query& asked) noexcept : base(asked) {}
  const Query& base;

  template <class Cached>
  bool passes(const Cached& cached) const {
    return !base.precedes(cached);
  }
};

// Both ends of the keys that match, by two searches. The second repeats the first one's answers
// until their paths part, so that it ends no earlier even if the comparator contradicts itself.
template <class Query>
class range_query : public opaque_query {
 public:
  explicit range_query(const Query& base) noexcept : base_(base) {}

  void turn_to_upper_end() noexcept {
    upper_ = true;
    step_ = 0;
  }

  template <class Cached>
  bool passes(const Cached& cached) const {
    if (!upper_) return passed_[step_++] = base_.passes(cached);
    if (!parted_ && passed_[step_++]) return true;
    const bool matches = !base_.precedes(cached);
    parted_ = parted_ || matches;
    return matches;
  }

 private:
  // The longest search scans 1,001 keys of a working-todolist's L_0, then under 256 more lists.
  static constexpr std::size_t longest_search = 1280;

  const Query& base_;
  bool upper_ = false;
  mutable bool parted_ = false;
  mutable std::size_t step_ = 0;
  mutable std::bitset<longest_search> passed_;
};

}  // namespace todolist::internal
