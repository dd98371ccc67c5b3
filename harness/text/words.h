// Splits a line of UTF-8 into words. Space means spaces, tabs and form feeds, and what pasting or
// joining files leaves behind: no-break spaces, zero-width spaces and byte-order marks.
#pragma once

#include <string_view>

namespace todolist::harness {

std::string_view trimmed(std::string_view text);

// Removes the first word from `text` and returns it. It is empty when there is none.
std::string_view take_word(std::string_view& text);

}  // namespace todolist::harness
