// A broken rule, as a value.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace todolist::invariants {

enum class property : std::uint8_t {
  order,        // Each list is strictly increasing.
  height,       // H(n) <= h <= H(n) + 1.
  small_top,    // Property 1
  nesting,      // Property 2
  gaps,         // Property 3
  contents,     // Property 4
  recency,      // Property 5
  space,        // The sum of the lists' sizes.
  comparisons,  // Within the bound, and no more than the twin's.
  search_path,  // A search compares the keys that the lists put in its way.
  answer,       // The same as std::set's.
  same_lists,   // The same as the twin's.
  layout,       // What one layout keeps besides its lists.
};

inline constexpr int no_list = -1;

struct violation {
  property broken;
  int list = no_list;
  std::vector<std::string> keys;
  std::string detail;

  bool operator==(const violation&) const = default;
};

using violations = std::vector<violation>;

std::string to_string(property rule);

// Such as "Property 3, L_2, keys 7 8: neither neighbour is in the list above".
std::string to_string(const violation& found);

// One line for each, each with its line end.
std::string to_string(const violations& found);

}  // namespace todolist::invariants
