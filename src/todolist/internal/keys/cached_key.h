// What the packed and working engines store in the path of a search to stand for a key. Following a
// pointer costs more than a comparison, so a small key is copied, and a string brings its first
// bytes along.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <string_view>
#include <type_traits>

#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal {

template <class Elements, class Slot>
struct key_in_slot {
  Slot slot;

  void assign(const Slot& source) noexcept { slot = source; }
  const typename Elements::key_type& key() const noexcept { return Elements::key(slot.element()); }
};

// A string's first eight bytes as a number. Two that differ give the order of the strings.
template <bool Rising>
std::uint64_t prefix_of(std::string_view text) noexcept {
  const std::uint64_t prefix = internal::digits_at(text, 0);
  return Rising ? prefix : ~prefix;
}

template <class Elements, class Slot, bool Rising>
struct key_with_prefix : key_in_slot<Elements, Slot> {
  std::uint64_t prefix;

  void assign(const Slot& source) noexcept {
    this->slot = source;
    prefix = internal::prefix_of<Rising>(this->key());
  }
};

template <bool Rising>
struct prefix_query : text_query<Rising> {
  std::uint64_t prefix;

  std::partial_ordering order_of(const auto& cached) const noexcept {
    if (cached.prefix != prefix) return cached.prefix <=> prefix;
    return text_query<Rising>::order_of(cached);
  }
  bool passes(const auto& cached) const noexcept {
    return cached.prefix != prefix ? cached.prefix < prefix : text_query<Rising>::passes(cached);
  }
  bool precedes(const auto& cached) const noexcept {
    return cached.prefix != prefix ? prefix < cached.prefix : text_query<Rising>::precedes(cached);
  }
};

template <class Elements, class Slot>
struct copied_key {
  using key_type = typename Elements::key_type;
  storage_for<key_type> copy;

  void assign(const Slot& source) noexcept { copy.assign(Elements::key(source.element())); }
  const key_type& key() const noexcept { return *copy.address(); }
};

template <class Elements, class Slot, class Compare, class Key = typename Elements::key_type>
using key_cache_for = std::conditional_t<
    internal::is_copied(kind_of<Key, Compare>), copied_key<Elements, Slot>,
    std::conditional_t<kind_of<Key, Compare> == key_kind::string,
                       key_with_prefix<Elements, Slot, rising_order<Compare, Key>>,
                       key_in_slot<Elements, Slot>>>;

template <class Elements, class Slot, class Compare>
struct cached_key : key_cache_for<Elements, Slot, Compare> {
  using key_type = typename Elements::key_type;
  static constexpr key_kind kind = kind_of<key_type, Compare>;

  static cached_key of(const Slot& source) noexcept {
    cached_key result;
    result.assign(source);
    return result;
  }

  // What stands where there is no key. Only a search for a number reads it.
  static cached_key padding() noexcept {
    if constexpr (kind == key_kind::number) {
      return std::bit_cast<cached_key>(last_in_order<key_type, rising_order<Compare, key_type>>);
    } else {
      return {};
    }
  }

  // The same query, made ready to be asked about these.
  template <class Query>
  static auto prepared(const Query& query) noexcept {
    if constexpr (kind == key_kind::string && Query::is_text) {
      return prefix_query<Query::is_rising>{query, internal::prefix_of<Query::is_rising>(query.x)};
    } else {
      return query;
    }
  }
};

}  // namespace todolist::internal
