// The keys of everyday work.
#include "bench/everyday/keys.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <sstream>
#include <system_error>

#include "harness/text/input_error.h"

namespace todolist::bench::everyday {
namespace {

using strings = std::vector<std::string>;

template <class Draw>
auto distinct_draws(std::size_t n, const Draw& draw) {
  std::vector<decltype(draw())> keys;
  while (keys.size() < n) {
    while (keys.size() < n) keys.push_back(draw());
    keys = sorted_distinct(std::move(keys));
  }
  return keys;
}

// Draws one coordinate of a box with ten cells for each of n keys.
auto coordinates(std::size_t n, int dimensions, random_bits& random) {
  const int side = 1 + static_cast<int>(std::pow(10 * static_cast<double>(n), 1.0 / dimensions));
  return [side, &random] { return static_cast<int>(random() % side) - side / 2; };
}

strings choice_of(strings keys, std::size_t most, random_bits& random) {
  keys = shuffled(sorted_distinct(std::move(keys)), random);
  keys.resize(std::min(most, keys.size()));
  return sorted_distinct(std::move(keys));
}

strings required(strings keys, const std::string& source, const std::string& package) {
  if (!keys.empty()) return keys;
  throw harness::input_error("found no keys in " + source + ". Install Debian's " + package +
                             ", or choose other rows with --only.");
}

strings lines_of(std::istream&& text) {
  strings lines;
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  return lines;
}

std::string output_of(const char* command) {
  // NOLINTNEXTLINE(cert-env33-c): the command is a constant.
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen(command, "r"), pclose);
  std::string output;
  std::array<char, 4096> buffer{};
  while (pipe && std::fgets(buffer.data(), buffer.size(), pipe.get())) output += buffer.data();
  return output;
}

strings all_words() {
  const std::string path = "/usr/share/dict/words";
  return required(lines_of(std::ifstream(path)), path, "wamerican");
}

// Each begins with "boost/".
strings all_headers() {
  const std::string root = "/usr/include/";
  strings paths;
  std::error_code absent;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root + "boost", absent)) {
    if (entry.is_regular_file()) paths.push_back(entry.path().string().substr(root.size()));
  }
  return required(std::move(paths), root + "boost", "libboost-dev");
}

// The second field of each line, unless it is a placeholder such as <control>.
strings all_character_names() {
  const std::string path = "/usr/share/unicode/UnicodeData.txt";
  strings names;
  for (const std::string& line : lines_of(std::ifstream(path))) {
    const std::size_t start = line.find(';') + 1;
    if (line[start] != '<') names.push_back(line.substr(start, line.find(';', start) - start));
  }
  return required(std::move(names), path, "unicode-data");
}

std::string slug_of(std::string name) {
  for (char& letter : name) {
    letter =
        letter == ' ' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return name;
}

void add_each(strings& keys, const std::string& prefix, const strings& names) {
  for (const std::string& name : names) keys.push_back(prefix + name);
}

}  // namespace

std::vector<int> random_ints(std::size_t n, random_bits& random) {
  return distinct_draws(n, [&] { return static_cast<int>(random()); });
}

std::vector<std::uint64_t> random_ids(std::size_t n, random_bits& random) {
  return distinct_draws(n, [&] { return std::uint64_t{random()}; });
}

std::vector<std::pair<int, int>> random_pairs(std::size_t n, random_bits& random) {
  const auto next = coordinates(n, 2, random);
  return distinct_draws(n, [&] { return std::pair{next(), next()}; });
}

std::vector<std::tuple<int, int, int>> random_triples(std::size_t n, random_bits& random) {
  const auto next = coordinates(n, 3, random);
  return distinct_draws(n, [&] { return std::tuple{next(), next(), next()}; });
}

strings words(std::size_t most, random_bits& random) {
  return choice_of(all_words(), most, random);
}

strings header_paths(std::size_t most, random_bits& random) {
  strings paths;
  add_each(paths, "/usr/include/", all_headers());
  return choice_of(std::move(paths), most, random);
}

strings home_paths(std::size_t most, random_bits& random) {
  const strings headers = all_headers();
  strings paths;
  for (const std::string& user : words(most / headers.size() + 1, random)) {
    add_each(paths, "/home/" + user + "/src/third_party/", headers);
  }
  return choice_of(std::move(paths), most, random);
}

strings character_names(std::size_t most, random_bits& random) {
  return choice_of(all_character_names(), most, random);
}

strings symbols(std::size_t most, random_bits& random) {
  const std::string listed = output_of(
      "nm --dynamic --defined-only --just-symbols --without-symbol-versions "
      "/usr/lib/*/libLLVM.so.19.1");
  return choice_of(
      required(lines_of(std::istringstream(listed)), "libLLVM.so.19.1", "libllvm19 and binutils"),
      most, random);
}

strings urls(std::size_t most, random_bits& random) {
  strings slugs = all_character_names();
  std::transform(slugs.begin(), slugs.end(), slugs.begin(), slug_of);
  strings pages;
  add_each(pages, "https://www.example.org/dictionary/english/", all_words());
  add_each(pages, "https://docs.example.com/reference/latest/", all_headers());
  add_each(pages, "https://fonts.example.net/characters?name=", slugs);
  return choice_of(std::move(pages), most, random);
}

}  // namespace todolist::bench::everyday
