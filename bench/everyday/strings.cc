// Real strings as keys. All but the words share long prefixes with their neighbours.
#include "bench/everyday/contest.h"

namespace todolist::bench {

// The names of Unicode's characters, without placeholders such as <control>.
const std::string list_names = "cut -d';' -f2 /usr/share/unicode/UnicodeData.txt | grep -v '^<'";

static strings character_names(std::size_t most, random_bits& random) {
  return choice_of(lines_of(list_names), most, random);
}

static strings symbols(std::size_t most, random_bits& random) {
  return choice_of(
      lines_of("nm -Dj --defined-only --without-symbol-versions /usr/lib/*/libLLVM.so.19.1"), most,
      random);
}

static strings urls(std::size_t most, random_bits& random) {
  strings pages;
  const auto add_site = [&](const std::string& site, const std::string& command) {
    for (const std::string& page : lines_of(command)) pages.push_back(site + page);
  };
  add_site("https://www.example.org/dictionary/english/", list_words);
  add_site("https://docs.example.com/reference/latest/", list_headers);
  add_site("https://fonts.example.net/characters?name=", list_names + " | tr 'A-Z ' a-z-");
  return choice_of(std::move(pages), most, random);
}

const registration real_strings("everyday", [] {
  everyday::add_life<std::string>("word-set", "words", words, 5);
  everyday::add_life<std::string, int>("word-map", "words → int", words, 5);
  everyday::add_life<std::string, int>("header-map", "header paths → int", header_paths, 5);
  everyday::add_life<std::string, int>("path-map", "file paths → int", home_paths, 5);
  everyday::add_life<std::string, int>("url-map", "URLs → int", urls, 10);
  everyday::add_life<std::string, int>("name-map", "Unicode names → int", character_names, 5);
  everyday::add_life<std::string>("symbol-set", "C++ symbols", symbols, 5);
  everyday::add("bulk-path" + bulk_rows, "file paths", bulk_changes<std::string>, home_paths, 5);
});

}  // namespace todolist::bench
