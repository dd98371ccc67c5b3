// Lays out columns of text, and several versions of the lists.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

using column = std::vector<std::string>;  // A title, then the cells.

std::string side_by_side(const std::vector<column>& columns);

// The part of the lists that is worth showing.
struct spot {
  std::size_t list = 0;
  harness::trace_key key = 0;
};

// The first key that differs in the lowest list that does, since the lists above are made from it.
std::optional<spot> lowest_difference(const harness::trace_lists& expected,
                                      const harness::trace_lists& actual);

using titled_lists = std::pair<std::string, harness::trace_lists>;

// Of many lists, or a long one, it shows only what is near `focus`. It can mark the rows in which
// the last two versions differ.
std::string lists_table(const std::vector<titled_lists>& versions, spot focus,
                        bool mark_differences);

}  // namespace todolist::conformance
