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

// Checks order, height, Properties 1 to 4, space and the engine's layout, in linear time. It
// changes nothing, and is no access of a working container.
template <class Container>
[[nodiscard]] violations verify(const Container& container) {
  static_assert(invariants::todolist_container<Container>,
                "todolist::verify takes one of todolist's own containers");
  return invariants::check_container(container, invariants::keys_in(container));
}

// Plays any string of bytes on an empty container, which keeps its own comparator, allocator and ε.
// make_key takes an int from 0 to 65,535, and must give equivalent keys for the same one.
template <class Container, class MakeKey>
[[nodiscard]] outcome play_bytes(Container& container, std::span<const std::uint8_t> bytes,
                                 MakeKey make_key) {
  static_assert(invariants::todolist_container<Container>,
                "todolist's driver takes one of todolist's own containers");
  namespace driver = invariants::driver;
  if (!container.empty()) {
    internal::fail<std::invalid_argument>("the driver needs an empty container to start from");
  }
  driver::driven_container<Container, MakeKey> driven(container, std::move(make_key));
  outcome played = driver::referee(driven).play(driver::calls_in(bytes));
  played.start =
      "At epsilon " + std::to_string(container.get_epsilon().value()).substr(0, 5) + ", ";
  return played;
}

// The same on a new container, whose ε the bytes choose.
template <class Container, class MakeKey>
[[nodiscard]] outcome play_bytes(std::span<const std::uint8_t> bytes, MakeKey make_key) {
  if constexpr (std::is_constructible_v<Container, epsilon>) {
    Container container(invariants::driver::epsilon_in(bytes));
    return todolist::play_bytes(container, bytes, std::move(make_key));
  } else {
    Container container;
    return todolist::play_bytes(container, bytes, std::move(make_key));
  }
}

// The same two with 250 calls that a seed chooses.
template <class Container, class MakeKey>
[[nodiscard]] outcome play_seed(Container& container, std::uint64_t seed, MakeKey make_key) {
  return invariants::driver::with_seed(
      seed, todolist::play_bytes(container, invariants::driver::bytes_of_seed(seed),
                                 std::move(make_key)));
}

template <class Container, class MakeKey>
[[nodiscard]] outcome play_seed(std::uint64_t seed, MakeKey make_key) {
  return invariants::driver::with_seed(
      seed, todolist::play_bytes<Container>(invariants::driver::bytes_of_seed(seed),
                                            std::move(make_key)));
}

}  // namespace todolist

#include "todolist/internal/restore_macros.h"
