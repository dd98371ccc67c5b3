// A stable container of a few elements has no leaf. Its boxes form a chain through their hooks:
//
//   state.first -> box -> box -> box -> state
//
// Most maps in real programs are that small, and a leaf would cost each of them one allocation more
// than std::map makes. The chain has the lists that a lone leaf would have. The first insert that
// does not fit moves the boxes into a leaf, and they stay in leaves until the container is empty.
#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

#include "todolist/internal/blocked/shape.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/stable/hook.h"

namespace todolist::internal::stable {

// Without a root, the elements are in the chain.
struct state : blocked::tree {
  void* first = nullptr;  // a link, which means nothing while the chain is empty
};

namespace chain {

// A scan of more elements could exceed the bound on comparisons.
inline constexpr std::size_t longest_seen = 4;
// In a known order nobody sees the comparisons, and a scan pays for twice as long.
inline constexpr std::size_t longest_unseen = 8;

// A link is an address plus one, or for the end plus three. A leaf's address is a multiple of four.
inline bool is_link(const void* link) noexcept {
  return (reinterpret_cast<std::uintptr_t>(link) & 1U) != 0;
}
inline bool is_end(const void* link) noexcept {
  return (reinterpret_cast<std::uintptr_t>(link) & 2U) != 0;
}
inline void* link_to(void* element) noexcept { return static_cast<char*>(element) + 1; }
inline void* link_to_end(state& owner) noexcept { return reinterpret_cast<char*>(&owner) + 3; }
inline void* element_at(void* link) noexcept { return static_cast<char*>(link) - 1; }
inline const state* owner_at(void* link) noexcept {
  return static_cast<const state*>(static_cast<void*>(static_cast<char*>(link) - 3));
}

// A place in the chain is the link that leads there.
using spot = void**;

inline spot start(const state& owner) noexcept { return const_cast<spot>(&owner.first); }
inline spot after(spot at) noexcept { return &hook::of(chain::element_at(*at)).link; }

// The spot of an element, or for null the end's. Precondition: there is an element.
inline spot spot_of(const state& owner, void* element) noexcept {
  spot at = chain::start(owner);
  while (!chain::is_end(*at) && chain::element_at(*at) != element) at = chain::after(at);
  return at;
}

inline const state& owner_of(void* element) noexcept {
  spot at = &hook::of(element).link;
  while (!chain::is_end(*at)) at = chain::after(at);
  return *chain::owner_at(*at);
}

inline void insert(state& owner, spot at, void* element) noexcept {
  hook::of(element).link = owner.size++ == 0 ? chain::link_to_end(owner) : *at;
  *at = chain::link_to(element);
}

inline void* take(state& owner, spot at) noexcept {
  void* const element = chain::element_at(*at);
  *at = *chain::after(at);
  --owner.size;
  return element;
}

// What depends on the keys.
template <class Shape>
class of {
  using entry = blocked::key_in_box<typename Shape::key_type>;

 public:
  static constexpr std::size_t room =
      (std::min)(std::size_t{Shape::width / 2},
                 internal::is_known(Shape::kind) ? longest_unseen : longest_seen);

  static void insert(state& owner, spot at, void* element) noexcept {
    chain::insert(owner, at, element);
#ifdef TODOLIST_CHECKED
    hook::of(element).fingerprint = fingerprint(element);
#endif
  }

  // Moves `at` from the start to x's lower bound, and returns how many elements are left from
  // there.
  template <class Query>
  static std::size_t lower_bound(const state& owner, const Query& query, spot& at) {
    std::size_t left = owner.size;
    if constexpr (Query::is_known || (Shape::is_stateless && room <= longest_seen)) {
      for (; left > 0 && query.passes(key_at(at)); --left) at = chain::after(at);
    } else {
      for (std::size_t step = std::bit_floor(left); step > 0; step /= 2) {
        if (step > left) continue;
        spot probe = at;
        for (std::size_t i = 1; i < step; ++i) probe = chain::after(probe);
        if (!query.passes(key_at(probe))) continue;
        at = chain::after(probe);
        left -= step;
      }
    }
    return left;
  }

  // The same, but it says whether x is there.
  template <class Query>
  static bool locate(const state& owner, const Query& query, spot& at) {
    if constexpr (Query::is_text) {
      for (std::size_t left = owner.size; left > 0; --left, at = chain::after(at)) {
        const std::partial_ordering order = query.order_of(key_at(at));
        if (std::is_gteq(order)) return std::is_eq(order);
      }
      return false;
    } else {
      return lower_bound(owner, query, at) > 0 && !query.precedes(key_at(at));
    }
  }

  static entry key_at(spot at) noexcept {
    void* const element = chain::element_at(*at);
#ifdef TODOLIST_CHECKED
    internal::require(hook::of(element).fingerprint == fingerprint(element), key_was_edited);
#endif
    return {element};
  }

 private:
  // A chain keeps no copies, but the change that a leaf would get wrong is as much a mistake here.
  static std::size_t fingerprint([[maybe_unused]] void* element) noexcept {
    const std::hash<std::string_view> hash;
    if constexpr (Shape::kind == key_kind::string) {
      return hash(entry{element}.key());
    } else if constexpr (Shape::kind == key_kind::number || Shape::kind == key_kind::numbers) {
      return hash({static_cast<const char*>(element), sizeof(typename Shape::key_type)});
    } else {
      return 0;
    }
  }
};

}  // namespace chain

}  // namespace todolist::internal::stable
