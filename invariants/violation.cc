#include "invariants/violation.h"

#include <array>
#include <cstddef>
#include <string>

namespace todolist::invariants {

std::string to_string(property rule) {
  constexpr std::array names = {
      "Order", "Height",      "Property 1",  "Property 2", "Property 3", "Property 4", "Property 5",
      "Space", "Comparisons", "Search path", "Answer",     "Same lists", "Layout"};
  return names.at(static_cast<std::size_t>(rule));
}

std::string to_string(const violation& found) {
  std::string text = to_string(found.broken);
  if (found.list != no_list) text += ", L_" + std::to_string(found.list);
  if (!found.keys.empty()) text += found.keys.size() == 1 ? ", key" : ", keys";
  for (const std::string& key : found.keys) text += ' ' + key;
  return text + ": " + found.detail;
}

std::string to_string(const violations& found) {
  std::string text;
  for (const violation& one : found) text += to_string(one) + '\n';
  return text;
}

}  // namespace todolist::invariants
