// Real words as keys. These throw harness::input_error, also if there is no word.
#pragma once

#include <string>
#include <vector>

namespace todolist::bench {

// The lines of a file, each taken whole.
std::vector<std::string> word_list(const std::string& path);

// The words of a text, in the order in which they occur.
// `path` is a file, or a folder whose files are read in the order of their names, links left out.
// A word is a run of letters, with ASCII in lower case; all that is not ASCII counts as a letter.
std::vector<std::string> words_of_text(const std::string& path);

}  // namespace todolist::bench
