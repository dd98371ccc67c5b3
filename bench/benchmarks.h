// The benchmarks behind the command line. Each prints its results, and throws wrong_result if a
// structure is at fault and invariants::input_error if the user's input is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/text/key_file.h"
#include "todolist/epsilon.h"

namespace todolist::bench {

// The size of the hot set that the race and the targets use.
inline constexpr std::size_t hot_keys = 64;

struct scale {
  std::size_t size;
  int repeats;
  std::uint64_t seed = 1;
};

struct race_options {
  scale run{.size = 1'000'000, .repeats = 1};
  epsilon eps;
  std::optional<std::string> key_file;
  invariants::key_format key_format;
};

struct targets_options {
  scale run{.size = 1'000'000, .repeats = 5};
  std::vector<std::string> only;
  std::string word_list = "/usr/share/dict/words";
};

struct everyday_options {
  scale run{.size = 1'000'000, .repeats = 5};
  std::vector<std::string> only;
  bool without_std = false;
};

struct skew_options {
  scale run{.size = 1'000'000, .repeats = 3};
  std::string text = "/usr/share/common-licenses";
};

struct costly_options {
  scale run{.size = 1'000'000, .repeats = 3};
  std::string text = skew_options().text;
  std::string word_list = targets_options().word_list;
  std::string locale = "en_US.UTF-8";
};

struct packed_targets_options {
  scale run{.size = 1'000'000, .repeats = 5};
  std::vector<std::string> only;
};

struct sizes_options {
  scale run{.size = 10'000'000, .repeats = 3};
  int repeats_at_largest = 1;
};

struct slowest_options {
  scale run{.size = 1'000'000, .repeats = 2};
  epsilon eps;
};

struct experiments_options {
  scale run{.size = 2'000'000, .repeats = 3};
  bool full = false;
  std::string folder;
};

void run_race(const race_options& options);
void run_targets(const targets_options& options);
void run_everyday(const everyday_options& options);
void run_stable(const everyday_options& options);
void run_skew(const skew_options& options);
void run_costly(const costly_options& options);
void run_packed_targets(const packed_targets_options& options);
void run_sizes(const sizes_options& options);
void run_slowest(const slowest_options& options);
void run_experiments(const experiments_options& options);

}  // namespace todolist::bench
