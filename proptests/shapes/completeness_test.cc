// Asks the library's traits about many more types than the catalog was chosen from.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "proptests/shapes/awkward_keys.h"
#include "proptests/shapes/catalog.h"
#include "proptests/shapes/library_traits.h"
#include "proptests/shapes/types.h"

namespace todolist::shapes {
namespace {

// From Step to Count × Step bytes, aligned to Step.
template <std::size_t Step, std::size_t Count>
using sizes = decltype([]<std::size_t... I>(std::index_sequence<I...>) {
  return list<bytes<(I + 1) * Step, Step>...>();
}(std::make_index_sequence<Count>()));

using tuples = joined<mixed_tuples, arrays_of<signed char, parts_limit + 1>,
                      arrays_of<unsigned short, parts_limit + 1>, arrays_of<int, parts_limit + 1>,
                      arrays_of<unsigned long long, parts_limit + 1>,
                      arrays_of<float, parts_limit + 1>, arrays_of<double, parts_limit + 1>>;
using standard_keys = joined<lane_types, text_types, tuples>;
using keys =
    joined<standard_keys, sizes<1, size_limits.back() + 2>, sizes<8, 5>, sizes<16, 3>, sizes<64, 1>,
           list<bool, long double, narrow_enum, wide_enum, const void*, std::pair<wide_enum, int>,
                std::pair<std::string, int>, std::vector<int>>>;

struct swept {
  shape found;
  std::string (*key)();
  std::string (*mapped)();
  int order;

  std::string name() const {
    return key() + " to " + mapped() + ", order " + std::to_string(order);
  }
};

template <engine_kind Engine, class Mapped, int Order, bool EqualKeys = false, class... Keys>
void sweep(list<Keys...> /*keys*/, std::vector<swept>& into) {
  into.insert(into.end(), {swept{recipe<Engine, Keys, Mapped, Order, EqualKeys>::shape_of(),
                                 &name_of<Keys>, &name_of<Mapped>, Order}...});
}

template <engine_kind Engine>
std::vector<swept> shapes_of_many_types() {
  std::vector<swept> all;
  sweep<Engine, void, 0>(keys(), all);
  sweep<Engine, void, 1>(keys(), all);
  sweep<Engine, void, 6>(keys(), all);
  sweep<Engine, void, 1, true>(keys(), all);
  sweep<Engine, char, 0, true>(keys(), all);
  sweep<Engine, char, 0>(keys(), all);
  sweep<Engine, char, own_order>(keys(), all);
  sweep<Engine, std::string, own_order>(keys(), all);
  sweep<Engine, bytes<9>, 0>(keys(), all);
  sweep<Engine, bytes<16, 16>, 0>(keys(), all);
  sweep<Engine, std::string, 0>(keys(), all);
  return all;
}

template <engine_kind Engine>
void expect_complete() {
  const std::vector<swept> possible = shapes_of_many_types<Engine>();
  std::vector<structure> structures;
  std::uint64_t details = 0;
  const auto take = [&](shape listed, const std::string& name) {
    structures.push_back(listed.whole);
    details |= listed.details;
    // Or the sweep could not notice if this one went missing.
    const auto is_alike = [&](const swept& one) { return one.found.whole == listed.whole; };
    EXPECT_TRUE(std::ranges::any_of(possible, is_alike)) << "not swept: " << name;
  };
  for_each_in_catalog<Engine>([&]<class R>(R) { take(R::shape_of(), name_of<R>()); });
  for (const swept& one : possible) {
    ASSERT_GT(std::ranges::count(structures, one.found.whole), 0) << "lacking: " << one.name();
    ASSERT_EQ(one.found.details & ~details, 0U) << "a detail is lacking: " << one.name();
  }
}

TEST(catalog, has_every_blocked_shape) { expect_complete<engine_kind::blocked>(); }
TEST(catalog, has_every_stable_shape) { expect_complete<engine_kind::stable>(); }
TEST(catalog, has_every_packed_shape) { expect_complete<engine_kind::packed>(); }
TEST(catalog, has_every_working_shape) { expect_complete<engine_kind::working>(); }

// The catalog has few types for each way of comparing, so the comparisons are tried alone on all.
template <class Key>
bool compares_as_the_standard_does() {
  if constexpr (search_of<Key, std::less<>>() == search_kind::tuple) {
    for (std::uint64_t n = 0; n < 2000; ++n) {
      const Key a = key_for<Key>(n);
      Key b = key_for<Key>(n + 1);
      // Keys that tie until a chosen part, so that each part gets to decide.
      [&]<std::size_t... I>(std::index_sequence<I...>) {
        ((I < n % (sizeof...(I) + 1) ? void(std::get<I>(b) = std::get<I>(a)) : void()), ...);
      }(std::make_index_sequence<std::tuple_size_v<Key>>());
      if (library_less(a, b) != (a < b)) return false;
    }
  }
  return true;
}

template <class Key, int... Order>
bool knows_each_direction(std::integer_sequence<int, Order...> /*orders*/) {
  return ((search_of<Key, order_for<Key, Order>>() == search_kind::comparator ||
           taken_as_falling<Key, order_for<Key, Order>> == (Order % 2 != 0)) &&
          ...);
}

template <class... Keys>
void expect_standard_orders(list<Keys...> /*keys*/) {
  const std::vector<std::pair<bool, std::string>> verdicts = {
      {compares_as_the_standard_does<Keys>() &&
           knows_each_direction<Keys>(std::make_integer_sequence<int, order_count>()),
       name_of<Keys>()}...};
  for (const auto& [is_right, name] : verdicts) EXPECT_TRUE(is_right) << name;
}

TEST(known_orders, are_the_standards) { expect_standard_orders(standard_keys()); }

}  // namespace
}  // namespace todolist::shapes
