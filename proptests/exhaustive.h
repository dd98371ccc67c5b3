// Every small case. What a todolist does next depends only on its state: h, each key's height in
// key order, and in a working-todolist the order of Q. So a breadth-first search of the states,
// with every request tried from each, covers every trace that stays small.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "harness/lockstep.h"

namespace todolist::proptests {

struct search_space {
  std::string subject;  // the name of the subject whose lists make the state
  invariants::kind structure;
  double eps;
  std::size_t most_keys;

  // To search around one large state: the requests that make it, and how many moves to go from it.
  harness::trace origin{};
  std::size_t most_moves = std::numeric_limits<std::size_t>::max();
};

struct search_result {
  std::size_t states = 0;
  std::size_t requests = 0;  // tried, not counting those that lead back to a state
  bool complete = false;
  std::optional<harness::failure> failed;
};

// The requests that make a state, and those to be tried from it, by whether they may change it.
struct state_trials {
  harness::trace route{};
  harness::trace stays{};
  harness::trace moves{};
};

using state_visitor = std::function<bool(const state_trials&)>;

// `keep_going` is asked before each state is explored.
search_result search_states(
    harness::lockstep& runner, const search_space& space,
    const state_visitor& keep_going = [](const state_trials&) { return true; });

// A search of the linked layout's states that is quick enough to run always.
struct quick_search {
  invariants::kind structure;
  double eps;
  std::size_t most_keys;
  // All but the first count come from this search, and are here to show a change.
  std::size_t states;

  search_space space() const { return {"linked", structure, eps, most_keys}; }
};

// The tests run these beside the packed layout, and tools/prove beside the proved model.
inline constexpr std::array<quick_search, 4> quick_searches = {{
    {invariants::kind::plain, 0.2, 10, 11'562},
    {invariants::kind::plain, 0.001, 7, 224},
    {invariants::kind::plain, 0.9, 14, 149},
    {invariants::kind::working, 0.5, 5, 6'624},
}};

}  // namespace todolist::proptests
