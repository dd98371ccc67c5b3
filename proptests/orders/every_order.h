// Plays a kind of key under each order that the library knows.
//
// Every order with every type on every engine would take ten minutes to compile. So each order
// meets each kind twice, on the blocked engine and on one of the packed two, and the kind's types
// take turns.
#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <tuple>
#include <typeinfo>
#include <utility>

#include "harness/subjects/container_subject.h"
#include "proptests/orders/awkward_keys.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_set.h"
#include "todolist/verify/layouts/blocked_layout.h"
#include "todolist/verify/layouts/packed_layout.h"
#include "todolist/verify/layouts/working_layout.h"

namespace todolist::proptests {

// Fills the variant with the keys from -half to half - 1 and drains it, under the runner.
void expect_agreement(const invariants::variant& tested, invariants::trace_key half);

// In this sequence any two types that take turns each meet both directions.
template <class Key>
using known_orders = std::tuple<std::less<Key>, std::less<>, std::greater<Key>, std::greater<>,
                                std::ranges::less, std::ranges::greater, std::compare_three_way>;

template <template <class...> class Set, class Layout, std::size_t Order, std::size_t Turn,
          class... Keys>
void play_one(invariants::kind structure) {
  using key = std::tuple_element_t<Turn % sizeof...(Keys), std::tuple<Keys...>>;
  using set = Set<key, std::tuple_element_t<Order, known_orders<key>>>;
  expect_agreement(
      invariants::subject_of<set, Layout, awkward_codec<key>>({typeid(set).name(), structure}),
      awkward_codec<key>::half());
}

template <std::size_t Order, class... Keys>
void play_order() {
  using invariants::kind;
  play_one<blocked_set, invariants::blocked_layout, Order, Order, Keys...>(kind::plain);
  if constexpr (Order % 2 == sizeof...(Keys) % 2) {
    play_one<packed_set, invariants::packed_layout, Order, Order + 2, Keys...>(kind::plain);
  } else {
    play_one<packed_working_set, invariants::working_layout, Order, Order + 2, Keys...>(
        kind::working);
  }
}

template <class... Keys>
void play_every_order() {
  []<std::size_t... Order>(std::index_sequence<Order...>) {
    (play_order<Order, Keys...>(), ...);
  }(std::make_index_sequence<std::tuple_size_v<known_orders<int>>>());
}

}  // namespace todolist::proptests
