// A shape is one of the programs that an engine compiles to, and here it is worked out for a type.
// This is all that the catalog knows of the library's insides.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <vector>

#include "harness/either_lanes.h"
#include "src/tests/support/all_containers.h"
#include "todolist/verify.h"

namespace todolist::shapes {

enum class engine_kind : std::uint8_t { blocked, stable, packed, working };

// How keys are compared. The first five are orders that the library knows.
enum class search_kind : std::uint8_t { integer, floating, tuple, string, view, comparator };

// What chooses the engine's code. The catalog has a type for each of these that can occur.
struct structure {
  engine_kind engine;
  search_kind search;
  bool is_boxed;
  bool copies_keys;   // A search reads copies, and not the elements.
  bool side_by_side;  // The keys of a leaf or a node lie alone, with no value between them.
  bool minds_state;   // The search differs because the comparator has state.
  int lists;          // b, where there are blocks

  bool operator==(const structure&) const = default;
};

struct shape {
  structure whole;
  std::uint64_t details;  // What differs within a structure. Each engine has a type for each bit.
};

// For each band from the leaves up, the number of entries in each of its blocks.
using block_fills = std::vector<std::vector<int>>;

// The limits at which the library changes its mind: bytes of a key or an element, and parts of a
// key.
inline constexpr std::array<std::size_t, 4> size_limits = {
    4, 12, internal::most_copied_bytes,
    std::max(internal::most_copied_number_bytes, internal::most_inline_bytes)};
inline constexpr std::size_t parts_limit = internal::most_parts;

// A new kind of key gets a warning here, and so needs a search_kind.
template <class Key, class Compare>
consteval search_kind search_of() {
  switch (internal::kind_of<Key, Compare>) {
    case internal::key_kind::number:
      return std::is_integral_v<Key> ? search_kind::integer : search_kind::floating;
    case internal::key_kind::numbers:
      return search_kind::tuple;
    case internal::key_kind::string:
      return search_kind::string;
    case internal::key_kind::view:
      return search_kind::view;
    case internal::key_kind::small:
    case internal::key_kind::other:
      break;
  }
  return search_kind::comparator;
}

// Whether the library takes a known order to be the reverse of <.
template <class Key, class Compare>
inline constexpr bool taken_as_falling =
    search_of<Key, Compare>() != search_kind::comparator && !internal::rising_order<Compare, Key>;

// Mapped is void for a set. This instantiates none of an engine's code, so it is cheap.
template <engine_kind Engine, class Key, class Mapped, class Compare>
consteval structure structure_of() {
  using elements = std::conditional_t<std::is_void_v<Mapped>, internal::set_elements<Key>,
                                      internal::map_elements<Key, Mapped>>;
  constexpr search_kind search = search_of<Key, Compare>();
  constexpr bool is_number = search == search_kind::integer || search == search_kind::floating;
  if constexpr (Engine == engine_kind::blocked || Engine == engine_kind::stable) {
    using allocator = std::allocator<typename elements::value_type>;
    using blocks = typename std::conditional_t<
        Engine == engine_kind::stable, internal::stable::engine<elements, Compare, allocator>,
        internal::blocked::engine<elements, Compare, allocator>>::parts::shape;
    return {Engine,
            search,
            blocks::is_boxed,
            blocks::copies_keys,
            is_number && sizeof(typename blocks::leaf_key) == sizeof(Key),
            blocks::copies_keys && !blocks::is_stateless,
            blocks::lists};
  } else {
    // These engines search numbers in a way of their own, and keep the start of a string.
    constexpr bool copies_keys = internal::is_copied(internal::kind_of<Key, Compare>);
    constexpr search_kind own = is_number                       ? search_kind::integer
                                : search == search_kind::string ? search
                                                                : search_kind::comparator;
    constexpr bool is_boxed = !elements::fit_inline();
    return {Engine, own, is_boxed, copies_keys, !is_boxed && std::is_void_v<Mapped>, false, 0};
  }
}

// a < b, as the library works it out for keys whose search_kind is `tuple`.
template <class Tuple>
bool library_less(const Tuple& a, const Tuple& b) {
  return internal::tuple_less(a, b);
}

// Dooms elements by their turn. It cannot see the container, as the optimizer would find out.
struct blind_predicate {
  bool (*dooms)(std::size_t turn);
  std::size_t turn = 0;

  bool operator()(const auto& /*element*/) { return dooms(turn++); }
};

// Of a blocked or stable container.
template <class Container>
block_fills fills_of(const Container& set) {
  block_fills fills;
  auto* first = invariants::blocked_layout::inside::tree(set).begin().leaf;
  if (first == nullptr && !set.empty()) return {{static_cast<int>(set.size())}};  // a chain
  for (; first != nullptr; first = first->parent) {
    auto& band = fills.emplace_back();
    for (auto* block = first; block != nullptr; block = block->next) band.push_back(block->count);
  }
  return fills;
}

}  // namespace todolist::shapes

template <>
inline constexpr bool todolist::internal::declared_blind<todolist::shapes::blind_predicate> = true;
