// Finds the space in a line.
#include "harness/text/words.h"

#include <array>
#include <cstddef>

namespace todolist::harness {
namespace {

constexpr std::array<std::string_view, 6> spaces = {" ",        "\t",           "\f",
                                                    "\xC2\xA0", "\xE2\x80\x8B", "\xEF\xBB\xBF"};

bool is_visible_ascii(char c) { return c > ' ' && c <= '~'; }

// The length of the space character that starts `text`, or 0.
std::size_t leading_space(std::string_view text) {
  if (text.empty() || is_visible_ascii(text.front())) return 0;
  for (const std::string_view space : spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::size_t trailing_space(std::string_view text) {
  if (text.empty() || is_visible_ascii(text.back())) return 0;
  for (const std::string_view space : spaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

void skip_space(std::string_view& text) {
  while (const std::size_t length = leading_space(text)) text.remove_prefix(length);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  skip_space(text);
  while (const std::size_t length = trailing_space(text)) text.remove_suffix(length);
  return text;
}

std::string_view take_word(std::string_view& text) {
  skip_space(text);
  const std::string_view start = text;
  while (!text.empty() && leading_space(text) == 0) text.remove_prefix(1);
  return start.substr(0, start.size() - text.size());
}

}  // namespace todolist::harness
