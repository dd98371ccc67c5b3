// The keys of everyday work. Each list is sorted and has no key twice. A source of real keys that
// is missing throws harness::input_error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "bench/harness/workloads.h"

namespace todolist::bench::everyday {

// Uniform over the whole type.
std::vector<int> random_ints(std::size_t n, random_bits& random);
std::vector<std::uint64_t> random_ids(std::size_t n, random_bits& random);

// A tenth of the cells of a square or cube around the origin, so that first parts often tie.
std::vector<std::pair<int, int>> random_pairs(std::size_t n, random_bits& random);
std::vector<std::tuple<int, int, int>> random_triples(std::size_t n, random_bits& random);

// These give a random choice of `most` keys, or all that there are.
using string_source = std::vector<std::string> (*)(std::size_t most, random_bits& random);

// The system's word list.
std::vector<std::string> words(std::size_t most, random_bits& random);
// The paths of Boost's headers.
std::vector<std::string> header_paths(std::size_t most, random_bits& random);
// The same headers in the home folders of as many users as it takes, for a set beyond the caches.
std::vector<std::string> home_paths(std::size_t most, random_bits& random);
// The names of Unicode's characters.
std::vector<std::string> character_names(std::size_t most, random_bits& random);
// The mangled names that LLVM's library exports.
std::vector<std::string> symbols(std::size_t most, random_bits& random);
// Pages of three sites, named after the words, the headers and the characters.
std::vector<std::string> urls(std::size_t most, random_bits& random);

}  // namespace todolist::bench::everyday
