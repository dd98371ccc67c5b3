// Quotes input for error messages.
#include "harness/text/input_error.h"

#include <cstddef>

#include "todolist/verify/escaped.h"

namespace todolist::harness {

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  const std::string shown = '\'' + invariants::escaped(text.substr(0, longest), "0123456789ABCDEF");
  return shown + (text.size() > longest ? "...'" : "'");
}

}  // namespace todolist::harness
