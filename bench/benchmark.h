// A benchmark is a subcommand of tools/bench. Each enrols itself before main() starts, so a program
// offers just those that are linked into it, and the race need not wait for the others to compile.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/key_file/key_file.h"
#include "todolist/epsilon.h"

namespace todolist::bench {

// Most benchmarks have this size by default, and every target is set for it.
inline constexpr std::size_t usual_size = 1'000'000;

// What the command line can say. main.cc describes each flag.
struct options {
  std::size_t size = usual_size;
  int repeats = 1;
  std::uint64_t seed = 1;

  std::vector<std::string> only;
  epsilon eps;
  std::optional<std::string> key_file;
  key_format format;
  std::string word_list = "/usr/share/dict/words";
  std::string text = "/usr/share/common-licenses";
  std::string locale = "en_US.UTF-8";
  bool without_std = false;
  int repeats_at_largest = 1;
  bool full = false;
  std::string folder;
};

struct benchmark {
  std::string name;
  std::string about;
  // Prints its results. Throws wrong_result if a container is at fault, and
  // harness::input_error if the user's input is.
  void (*run)(const options&);
  std::vector<std::string> flags;  // besides --size, --repeats and --seed
  int repeats;
  std::size_t size = usual_size;
  std::int64_t least_size = 1000;
};

inline std::vector<benchmark>& enrolled_benchmarks() {
  static std::vector<benchmark> all;
  return all;
}

inline bool enrol(const benchmark& one) {
  enrolled_benchmarks().push_back(one);
  return true;
}

}  // namespace todolist::bench
