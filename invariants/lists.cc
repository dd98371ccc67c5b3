#include "invariants/lists.h"

#include <string>

namespace todolist::invariants {

std::string to_string(const trace_lists& lists) {
  std::string text;
  for (const auto& list : lists) {
    text += text.empty() ? "[" : " [";
    for (const trace_key key : list) {
      if (text.back() != '[') text += ' ';
      text += std::to_string(key);
    }
    text += ']';
  }
  return text;
}

}  // namespace todolist::invariants
