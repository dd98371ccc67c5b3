// Makes any bytes fit to print in a message.
#pragma once

#include <string>
#include <string_view>

namespace todolist::invariants {

// `text` with \xNN, in the sixteen `digits` given, for each byte that is not printable ASCII.
inline std::string escaped(std::string_view text, std::string_view digits) {
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >= ' ' && byte <= '~') {
      shown += letter;
    } else {
      shown += {'\\', 'x', digits[byte / 16U], digits[byte % 16U]};
    }
  }
  return shown;
}

}  // namespace todolist::invariants
