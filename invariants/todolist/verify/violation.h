// A broken rule, as a value.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace todolist::invariants {

enum class property : std::uint8_t {
  order,        // Each list is increasing, and strictly so if keys are unique.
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
  std::vector<std::string> keys;  // Only numbers and strings are shown.
  std::string detail;
  std::string place{};  // Such as "position 4", in the list and from 0, or "block 2 of band 0".

  bool operator==(const violation&) const = default;
};

using violations = std::vector<violation>;

inline std::string to_string(property rule) {
  constexpr std::array names = {"Order",       "Height",      "Property 1", "Property 2",
                                "Property 3",  "Property 4",  "Property 5", "Space",
                                "Comparisons", "Search path", "Answer",     "Lists differ",
                                "Layout"};
  return names.at(static_cast<std::size_t>(rule));
}

// Such as "Property 3, L_2, positions 1 and 2, keys 7 8: neither neighbour is in the list above".
inline std::string to_string(const violation& found) {
  std::string text = to_string(found.broken);
  if (found.list != no_list) text.append(", L_").append(std::to_string(found.list));
  if (!found.place.empty()) text.append(", ").append(found.place);
  if (!found.keys.empty()) text += found.keys.size() == 1 ? ", key" : ", keys";
  for (const std::string& key : found.keys) text.append(" ").append(key);
  return text.append(": ").append(found.detail);
}

// One line for each, each with its line end.
inline std::string to_string(const violations& found) {
  std::string text;
  for (const violation& one : found) text.append(to_string(one)).append("\n");
  return text;
}

inline std::ostream& operator<<(std::ostream& out, const violation& found) {
  return out << to_string(found);
}

inline std::ostream& operator<<(std::ostream& out, const violations& found) {
  return out << to_string(found);
}

}  // namespace todolist::invariants
