// Tells the title and header of a key file from its keys. A line is a key unless something shows
// that it is not. A heading is given as the number of its last line, or 0 if there is none.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/key_file/cells.h"

namespace todolist::bench {

// In lines that are not blank.
inline constexpr std::size_t longest_heading = 10;

// The heading that a rule such as ---+--- underlines, as in a database's output or in Markdown.
std::size_t underlined_heading(const std::vector<placed_text>& lines);

// The lines without what programs put round their data: those rules, a count of the rows,
// Markdown's fences and Excel's sep= line. It adds to the notes.
std::vector<placed_text> without_frame(std::vector<placed_text> lines,
                                       std::vector<std::string>& notes);

std::string note_of_skipping(const placed_text& line);

// The heading of one column, which differs in kind from all that follows it.
std::size_t column_heading(std::vector<placed_text> cells, bool known_to_be_integers);

}  // namespace todolist::bench
