// The catalog: for each engine, the fewest generated types that have all of its shapes.
//
// Candidates are made on both sides of each of the library's limits, and the compiler picks among
// them. So a new shape gets a test without being named. completeness_test.cc looks far more widely,
// and fails if the candidates miss one.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "proptests/shapes/library_traits.h"
#include "proptests/shapes/types.h"

namespace todolist::shapes {

// The longest array within a number of bytes, and the next.
template <class Part, std::size_t Limit>
using arrays_around = std::conditional_t<
    (Limit < sizeof(Part)), list<>,
    list<std::array<Part, Limit / sizeof(Part)>, std::array<Part, Limit / sizeof(Part) + 1>>>;

template <std::size_t Limit>
using keys_around = joined<list<bytes<Limit>, bytes<Limit + 1>>, arrays_around<long long, Limit>,
                           arrays_around<float, Limit>>;

using candidate_keys = joined<list<int, short, unsigned long long, float, double, narrow_enum,
                                   wide_enum, bytes<16, 16>, bytes<64, 64>>,
                              text_types, mixed_tuples, arrays_around<short, size_limits[0]>,
                              arrays_around<short, parts_limit * sizeof(short)>,
                              decltype([]<std::size_t... I>(std::index_sequence<I...>) {
                                return joined<keys_around<size_limits[I]>...>();
                              }(std::make_index_sequence<size_limits.size()>()))>;

// With a small key, these put an element on each side of each limit.
template <engine_kind Engine, class Key, int Turn>
using candidates_with =
    list<recipe<Engine, Key, void, Turn % order_count>,
         recipe<Engine, Key, void, (Turn + 3) % order_count>,
         recipe<Engine, Key, bytes<3>, (Turn + 1) % order_count>,
         recipe<Engine, Key, bytes<size_limits[1] + 1>, (Turn + 2) % order_count>,
         recipe<Engine, Key, bytes<16, 16>, (Turn + 4) % order_count>,
         recipe<Engine, Key, bytes<size_limits[3] + 1>, (Turn + 5) % order_count>,
         recipe<Engine, Key, bytes<size_limits[3] + 1>, (Turn + 6) % order_count>,
         recipe<Engine, Key, void, own_order>,
         recipe<Engine, Key, bytes<size_limits[3] + 1>, own_order>,
         recipe<Engine, Key, void, Turn % order_count, true>,
         recipe<Engine, Key, bytes<3>, (Turn + 1) % order_count, true>,
         recipe<Engine, Key, bytes<size_limits[3] + 1>, (Turn + 3) % order_count, true>>;

// One candidate for each structure, with the most details that are still wanted, and then more
// until none is.
template <std::size_t Count>
consteval std::array<bool, Count> choose(const std::array<shape, Count>& all) {
  std::array<bool, Count> chosen{};
  std::array<bool, Count> has_structure{};
  std::uint64_t wanted = 0;
  for (const shape& one : all) wanted |= one.details;
  const auto gain = [&](std::size_t i) { return std::popcount(all[i].details & wanted); };
  const auto take_best = [&](std::size_t first, bool of_same_structure) {
    std::size_t best = first;
    for (std::size_t i = first; i < Count; ++i) {
      if (of_same_structure && all[i].whole != all[first].whole) continue;
      has_structure[i] = true;
      if (gain(i) > gain(best)) best = i;
    }
    chosen[best] = true;
    wanted &= ~all[best].details;
  };
  for (std::size_t i = 0; i < Count; ++i) {
    if (!has_structure[i]) take_best(i, true);
  }
  while (wanted != 0) take_best(0, false);
  return chosen;
}

template <bool IsChosen, class Recipe>
void visit_if(auto& visit) {
  if constexpr (IsChosen) visit(Recipe());
}

template <class... Recipes, std::size_t... I>
void visit_chosen(list<Recipes...> /*all*/, std::index_sequence<I...> /*indices*/, auto& visit) {
  constexpr auto chosen = choose(std::array<shape, sizeof...(I)>{Recipes::shape_of()...});
  // A fold would nest too deeply for clang.
  [[maybe_unused]] const int in_turn[] = {(visit_if<chosen[I], Recipes>(visit), 0)...};
}

// Calls visit(recipe) for each of the engine's types.
template <engine_kind Engine>
void for_each_in_catalog(auto visit) {
  [&]<class... Keys, std::size_t... Turn>(list<Keys...>, std::index_sequence<Turn...>) {
    using all = joined<candidates_with<Engine, Keys, Turn>...>;
    visit_chosen(all(), std::make_index_sequence<all::size>(), visit);
  }(candidate_keys(), std::make_index_sequence<candidate_keys::size>());
}

}  // namespace todolist::shapes
