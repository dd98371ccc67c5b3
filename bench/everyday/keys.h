// The keys of everyday work. Each list is sorted and has no key twice.
#pragma once

#include <cstdio>
#include <sstream>
#include <tuple>

#include "bench/core/draws.h"

namespace todolist::bench {

template <class Key>
using key_source = std::function<std::vector<Key>(std::size_t n, random_bits& random)>;

auto distinct_draws(std::size_t n, const auto& draw) {
  std::vector<decltype(draw())> keys;
  while (keys.size() < n) {
    while (keys.size() < n) keys.push_back(draw());
    keys = sorted_distinct(std::move(keys));
  }
  return keys;
}

template <class Integer>
std::vector<Integer> uniform(std::size_t n, random_bits& random) {
  return distinct_draws(n, [&] { return static_cast<Integer>(random()); });
}

inline std::vector<double> fractions(std::size_t n, random_bits& random) {
  return distinct_draws(n, [&] { return std::ldexp(static_cast<double>(random()), -63) - 1; });
}

// A tenth of the cells of a square or cube around the origin, so that first parts often tie.
template <class Point>
std::vector<Point> points(std::size_t n, random_bits& random) {
  const int side = 1 + static_cast<int>(std::pow(10.0 * n, 1.0 / std::tuple_size_v<Point>));
  return distinct_draws(n, [&] {
    Point point;
    std::apply([&](auto&... parts) { ((parts = random() % side - side / 2), ...); }, point);
    return point;
  });
}

using strings = std::vector<std::string>;

inline strings lines_of(const std::string& command) {
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen(command.c_str(), "r"), pclose);
  std::stringstream output;
  for (int byte = 0; pipe && (byte = std::getc(pipe.get())) != EOF;) output.put(byte);
  strings keys;
  for (std::string line; std::getline(output, line);) keys.push_back(line);
  if (keys.empty()) throw std::invalid_argument("found no keys with: " + command);
  return keys;
}

// A random choice of `most` keys, or all that there are.
inline strings choice_of(strings keys, std::size_t most, random_bits& random) {
  keys = shuffled(sorted_distinct(std::move(keys)), random);
  keys.resize(std::min(most, keys.size()));
  return sorted_distinct(std::move(keys));
}

inline key_source<std::string> printed_by(const std::string& command) {
  return
      [=](std::size_t n, random_bits& random) { return choice_of(lines_of(command), n, random); };
}

inline const std::string list_words = "cat /usr/share/dict/words";
inline const std::string list_headers = "(cd /usr/include && find -L boost -type f)";
// The names of Unicode's characters, without placeholders such as <control>.
inline const std::string list_names =
    "cut -d';' -f2 /usr/share/unicode/UnicodeData.txt | grep -v '^<'";

inline const auto words = printed_by(list_words);
inline const auto header_paths = printed_by(list_headers + " | sed 's|^|/usr/include/|'");
inline const auto symbols =
    printed_by("nm -Dj --defined-only --without-symbol-versions /usr/lib/*/libLLVM.so.19.1");

inline strings urls(std::size_t most, random_bits& random) {
  strings pages;
  for (const auto& [site, command] :
       {std::pair{"https://www.example.org/dictionary/english/", list_words},
        {"https://docs.example.com/reference/latest/", list_headers},
        {"https://fonts.example.net/characters?name=", list_names + " | tr 'A-Z ' a-z-"}}) {
    for (const std::string& page : lines_of(command)) pages.push_back(site + page);
  }
  return choice_of(std::move(pages), most, random);
}

// The headers in the home folders of as many users as it takes, for a set beyond the caches.
inline strings home_paths(std::size_t most, random_bits& random) {
  const strings headers = lines_of(list_headers);
  strings paths;
  for (const std::string& user : words(most / headers.size() + 1, random)) {
    for (const auto& file : headers) paths.push_back("/home/" + user + "/src/third_party/" + file);
  }
  return choice_of(std::move(paths), most, random);
}

}  // namespace todolist::bench
