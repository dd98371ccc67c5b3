// The variant that is playing an input and its calls so far, noted before each is made. So they are
// known however the program then ends.
//
// A sanitizer prints the journal after its report. If TODOLIST_FUZZ_TRACE names a file, the journal
// is kept there too, which also outlasts an abort or a timeout. tools/fuzz reads that file.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

#ifdef __ELF__
// Null without a sanitizer.
extern "C" [[gnu::weak]] void __sanitizer_set_death_callback(void (*callback)());
#endif

namespace todolist::fuzz::journal {

inline const char* const path = std::getenv("TODOLIST_FUZZ_TRACE");
inline std::ofstream file;
inline std::string& noted = *new std::string;  // A leak is reported after destructors have run.

inline void append(const std::string& text) {
  noted += text;
  if (path != nullptr) file << text << std::flush;
}

inline void restart(const std::string& text) {
  noted.clear();
  if (path != nullptr) file = std::ofstream(path);
  append(text);
}

// This takes the place of libFuzzer's own handler, which saves the input. So it is for stored ones.
inline void print_if_a_sanitizer_stops() {
#ifdef __ELF__
  if (__sanitizer_set_death_callback == nullptr) return;
  __sanitizer_set_death_callback([] { static_cast<void>(std::fputs(noted.c_str(), stderr)); });
#endif
}

}  // namespace todolist::fuzz::journal
