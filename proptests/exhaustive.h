// Every small case. What a todolist does next depends only on its state: h, each key's height in
// key order, and in a working-todolist the order of Q. So a breadth-first search of the states,
// with every request tried from each, covers every trace that stays small.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string_view>
#include <vector>

#include "harness/trace.h"

namespace todolist::proptests {

struct search_space {
  std::vector<std::string_view> subjects;  // The lists of the first make the state.
  invariants::kind structure;
  double eps;
  std::size_t most_keys = 1;

  // To search around one large state: the requests that make it, and how many moves to go from it.
  harness::trace origin{};
  std::size_t most_moves = std::numeric_limits<std::size_t>::max();
};

struct search_result {
  std::size_t states = 0;
  std::size_t requests = 0;  // tried, not counting those that lead back to a state
  bool complete = false;
};

// The requests that make a state, and those to be tried from it, by whether they may change it.
struct state_trials {
  harness::trace route{};
  harness::trace stays{};
  harness::trace moves{};
};

using state_visitor = std::function<bool(const state_trials&)>;

// `keep_going` is asked before each state is explored. A failed check throws std::runtime_error.
search_result search_states(const search_space& space, const state_visitor& keep_going = nullptr);

inline const std::vector<std::string_view> plain_twins = {"linked", "packed", "packed, map of int",
                                                          "packed, strings"};
inline const std::vector<std::string_view> working_twins = {
    "linked", "packed", "linked, strings, three-way", "packed, strings, three-way"};

struct quick_search {
  search_space space;
  // All but the first count come from this search, and are here to show a change.
  std::size_t states;
};

// The tests run these beside the packed layout, and tools/prove beside the proved model.
inline const quick_search quick_searches[] = {
    {{{"linked", "packed"}, invariants::kind::plain, 0.2, 10}, 11'562},
    {{plain_twins, invariants::kind::plain, 0.001, 7}, 224},
    {{plain_twins, invariants::kind::plain, 0.9, 14}, 149},
    {{working_twins, invariants::kind::working, 0.5, 5}, 6'624},
};

}  // namespace todolist::proptests
