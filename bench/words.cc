// Real words as keys.
#include "bench/words.h"

#include <filesystem>
#include <set>
#include <system_error>
#include <utility>
#include <variant>

#include "bench/key_file/key_file.h"
#include "harness/text/input_error.h"
#include "harness/text/input_file.h"

namespace todolist::bench {
namespace {

std::set<std::string> files_of(const std::string& path) {
  const std::string place = harness::user_path(path);
  std::error_code left_to_the_reader;
  if (!std::filesystem::is_directory(place, left_to_the_reader)) return {path};
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(place)) {
    if (entry.is_regular_file() && !entry.is_symlink()) files.insert(entry.path());
  }
  return files;
}

void append_words(const std::string& line, std::vector<std::string>& words) {
  std::string word;
  for (const char byte : line + " ") {
    if (byte >= 'A' && byte <= 'Z') {
      word += static_cast<char>(byte - 'A' + 'a');
    } else if ((byte >= 'a' && byte <= 'z') || (byte & 0x80) != 0) {
      word += byte;
    } else if (!word.empty()) {
      words.push_back(std::exchange(word, {}));
    }
  }
}

}  // namespace

std::vector<std::string> word_list(const std::string& path) {
  return std::get<std::vector<std::string>>(read_key_file(path, {.type = key_type::strings}).keys);
}

std::vector<std::string> words_of_text(const std::string& path) {
  std::vector<std::string> words;
  for (const std::string& name : files_of(path)) {
    harness::input_file file(name);
    while (const auto line = file.lines().next()) append_words(std::string(*line), words);
  }
  if (words.empty()) throw harness::input_error(path + ": there are no words in it");
  return words;
}

}  // namespace todolist::bench
