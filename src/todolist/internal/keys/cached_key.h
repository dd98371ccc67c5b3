// What an engine stores in the path of a search to stand for a key. Following a pointer costs more
// than a comparison, so a small key is copied, and a string brings its first bytes along.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <type_traits>

#include "todolist/internal/keys/elements.h"
#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal {

// The slot itself: a pointer to a boxed element, or the very key of a set that holds it inline.
template <class Elements, class Slot>
struct key_in_slot {
  Slot slot;

  void assign(const Slot& source) noexcept { slot = source; }
  const typename Elements::key_type& key() const noexcept { return Elements::key(slot.element()); }
};

template <class Elements, class Slot, class Compare>
struct key_with_prefix : key_in_slot<Elements, Slot> {
  std::uint64_t prefix;

  void assign(const Slot& source) noexcept {
    this->slot = source;
    prefix = internal::prefix_of<Compare, typename Elements::key_type>(this->key());
  }
};

template <class Elements, class Slot>
struct key_copy {
  using key_type = typename Elements::key_type;
  storage_for<key_type> copy;

  void assign(const Slot& source) noexcept {
    const key_type& original = Elements::key(source.element());
    if constexpr (std::is_scalar_v<key_type>) {
      copy = std::bit_cast<storage_for<key_type>>(original);
    } else {
      std::memcpy(static_cast<void*>(&copy), static_cast<const void*>(std::addressof(original)),
                  sizeof copy);
    }
  }
  const key_type& key() const noexcept { return *copy.address(); }
};

// Not covered: only the compiler runs it.
template <class Elements, class Slot, class Compare>
constexpr auto choose_key_cache() noexcept {
  using key_type = typename Elements::key_type;
  constexpr bool slot_is_key = std::is_base_of_v<inline_slot<key_type>, Slot>;
  if constexpr (cacheable_key<key_type> && !slot_is_key) {
    return std::type_identity<key_copy<Elements, Slot>>{};
  } else if constexpr (text_order<Compare, key_type> && !slot_is_key) {
    return std::type_identity<key_with_prefix<Elements, Slot, Compare>>{};
  } else {
    return std::type_identity<key_in_slot<Elements, Slot>>{};
  }
}

template <class Elements, class Slot, class Compare>
struct cached_key : decltype(choose_key_cache<Elements, Slot, Compare>())::type {
  using key_type = typename Elements::key_type;

  static constexpr bool holds_slot =
      std::is_base_of_v<key_in_slot<Elements, Slot>,
                        typename decltype(choose_key_cache<Elements, Slot, Compare>())::type>;

  static cached_key of(const Slot& source) noexcept {
    cached_key result;
    result.assign(source);
    return result;
  }

  // What stands where there is no key. Only a numeric search reads it; no comparator ever does.
  static cached_key padding() noexcept {
    if constexpr (numeric_order<Compare, key_type>) {
      return std::bit_cast<cached_key>(internal::last_in_order<Compare, key_type>());
    } else {
      return {};
    }
  }
};

}  // namespace todolist::internal
