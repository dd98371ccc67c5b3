// The words of a real text, in the order in which they occur.
#pragma once

#include <string>
#include <vector>

namespace todolist::bench {

// `path` is a file, or a folder whose files are read in the order of their names, links left out.
// A word is a run of letters, with ASCII in lower case; all that is not ASCII counts as a letter.
// Throws invariants::input_error, also if there is no word.
std::vector<std::string> words_of_text(const std::string& path);

}  // namespace todolist::bench
