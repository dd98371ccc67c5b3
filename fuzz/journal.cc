#include "fuzz/journal.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

#ifdef __ELF__
// Null without a sanitizer.
extern "C" [[gnu::weak]] void __sanitizer_set_death_callback(void (*callback)());
#endif

namespace todolist::fuzz::journal {
namespace {

const char* const path = std::getenv("TODOLIST_FUZZ_TRACE");
std::ofstream file;

// It is never destroyed, since a leak is reported after that.
std::string& noted = *new std::string;

void write(const std::string& text) {
  noted += text;
  if (path != nullptr) file << text << std::flush;
}

}  // namespace

void restart(const std::string& text) {
  noted.clear();
  if (path != nullptr) file = std::ofstream(path);
  write(text);
}

void append(const std::string& line) { write(line + '\n'); }

void print_if_a_sanitizer_stops() {
#ifdef __ELF__
  if (__sanitizer_set_death_callback == nullptr) return;
  __sanitizer_set_death_callback([] { static_cast<void>(std::fputs(noted.c_str(), stderr)); });
#endif
}

}  // namespace todolist::fuzz::journal
