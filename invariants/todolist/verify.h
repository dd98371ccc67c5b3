// Checks a todolist container of your own types. docs/verify.md is the manual.
//
//   todolist::violations found = todolist::verify(set);
//   if (!found.empty()) std::cerr << found;
//
// play_bytes and play_seed make a series of calls on a container and on a standard one. They
// compare the answers and call verify. All that they need is a function that makes a key from an
// int:
//
//   auto outcome = todolist::play_seed<todolist::blocked_set<point>>(1, [](int n) {
//     return point{n % 7, n / 7};
//   });
//   if (!outcome.empty()) std::cerr << outcome;
#pragma once

#include "todolist/internal/hide_macros.h"
// That include stays first, and restore_macros.h last.

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/failure.h"
#include "todolist/verify/calls.h"
#include "todolist/verify/container_check.h"
#include "todolist/verify/driven_container.h"
#include "todolist/verify/referee.h"
#include "todolist/verify/violation.h"

namespace todolist {

using invariants::property;
using invariants::to_string;
using invariants::violation;
using invariants::violations;
using invariants::driver::outcome;
using invariants::driver::to_string;

// Checks the comparator, order, height, Properties 1 to 4, space and the engine's layout, in linear
// time. It changes nothing, and is no access of a working container.
template <class Container>
[[nodiscard]] violations verify(const Container& container) {
  const invariants::library_class<Container>& set = container;
  return invariants::check_with_comparator(set);
}

// Plays any string of bytes on an empty container, which keeps its own comparator, allocator and ε.
// make_key takes an int from 0 to 65,535, and must give equivalent keys for the same one. If there
// is a make_probe, it must give something that a transparent comparator matches with that key.
template <class Container, class MakeKey, class MakeProbe = invariants::driver::no_probes>
[[nodiscard]] outcome play_bytes(Container& container, std::span<const std::uint8_t> bytes,
                                 MakeKey make_key, MakeProbe make_probe = {}) {
  namespace driver = invariants::driver;
  invariants::library_class<Container>& set = container;
  if (!set.empty()) {
    internal::fail<std::invalid_argument>("the driver needs an empty container to start from");
  }
  driver::driven_container driven(set, std::move(make_key), std::move(make_probe));
  outcome played = driver::referee(driven).play(
      driver::calls_in(bytes, driven.has_probes, driven.keys().may_be_equal()));
  played.start = "At epsilon " + std::to_string(set.get_epsilon().value()).substr(0, 5) + ", ";
  return played;
}

// The same on a new container, whose ε the bytes choose.
template <class Container, class MakeKey, class MakeProbe = invariants::driver::no_probes>
[[nodiscard]] outcome play_bytes(std::span<const std::uint8_t> bytes, MakeKey make_key,
                                 MakeProbe make_probe = {}) {
  using library_class = invariants::library_class<Container>;
  // A derived class is constructed if it can be, since it may choose the comparator's state.
  auto container = [&] {
    if constexpr (std::is_constructible_v<Container, epsilon>) {
      return Container(invariants::driver::epsilon_in(bytes));
    } else if constexpr (std::is_default_constructible_v<Container>) {
      return Container();
    } else {
      return library_class(invariants::driver::epsilon_in(bytes));
    }
  }();
  library_class& set = container;
  if (!set.empty()) static_cast<void>(library_class(std::move(set)));  // It may add keys too.
  return todolist::play_bytes(container, bytes, std::move(make_key), std::move(make_probe));
}

// The same two with 250 calls that a seed chooses.
template <class Container, class MakeKey, class MakeProbe = invariants::driver::no_probes>
[[nodiscard]] outcome play_seed(Container& container, std::uint64_t seed, MakeKey make_key,
                                MakeProbe make_probe = {}) {
  return invariants::driver::with_seed(
      seed, todolist::play_bytes(container, invariants::driver::bytes_of_seed(seed),
                                 std::move(make_key), std::move(make_probe)));
}

template <class Container, class MakeKey, class MakeProbe = invariants::driver::no_probes>
[[nodiscard]] outcome play_seed(std::uint64_t seed, MakeKey make_key, MakeProbe make_probe = {}) {
  return invariants::driver::with_seed(
      seed, todolist::play_bytes<Container>(invariants::driver::bytes_of_seed(seed),
                                            std::move(make_key), std::move(make_probe)));
}

}  // namespace todolist

#include "todolist/internal/restore_macros.h"
