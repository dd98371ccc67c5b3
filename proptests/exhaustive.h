// Every small case. What a todolist does next depends only on its shape: h, each key's height in
// key order, and in a working-todolist the order of Q. So a breadth-first search of the shapes,
// with every request tried from each, covers every trace that stays small.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "harness/lockstep.h"

namespace todolist::proptests {

struct search_space {
  std::string shapes_of;  // the name of the subject whose lists make the shape
  invariants::kind structure;
  double eps;
  std::size_t most_keys;

  // To search around one large shape: the requests that make it, and how many moves to go from it.
  invariants::trace origin{};
  std::size_t most_moves = std::numeric_limits<std::size_t>::max();
};

struct search_result {
  std::size_t shapes = 0;
  std::size_t requests = 0;  // tried, not counting those that lead back to a shape
  bool complete = false;
  std::optional<invariants::failure> failed;
};

// `keep_going` is asked before each shape.
search_result search_shapes(
    invariants::lockstep& runner, const search_space& space,
    const std::function<bool()>& keep_going = [] { return true; });

}  // namespace todolist::proptests
