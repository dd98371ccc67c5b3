// The variant that is playing an input and its calls so far, noted before each is made. So they are
// known however the program then ends.
//
// A sanitizer prints the journal after its report. If TODOLIST_FUZZ_TRACE names a file, the journal
// is kept there too, which also outlasts an abort or a timeout. tools/fuzz reads that file.
#pragma once

#include <string>

namespace todolist::fuzz::journal {

void restart(const std::string& text);
void append(const std::string& line);

// This takes the place of libFuzzer's own handler, which saves the input. So it is for stored
// inputs.
void print_if_a_sanitizer_stops();

}  // namespace todolist::fuzz::journal
