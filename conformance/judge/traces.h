// The traces that the judge plays: the vectors, which the build copies into the program, and those
// that it makes up. The same arguments give the same trace on every platform.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <random>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "conformance/judge/conform.h"
#include "harness/patterns.h"
#include "harness/text/protocol.h"

namespace todolist::conformance {

// The first line of each vector file. A file that starts so will always keep its meaning.
inline constexpr const char* vector_format = "todolist vectors, format 1";

// The name and the text of each file in conformance/vectors. embed_vectors.sh writes the body.
std::vector<std::pair<std::string, std::string>> embedded_vectors();

// Those for every port, after those for the blocked layout with this b if it is not 0.
inline std::vector<std::pair<std::string, trace>> vector_files(int b) {
  std::vector<std::pair<std::string, trace>> files;
  for (const auto& [name, text] : embedded_vectors()) {
    const bool is_blocked = name.find("/blocked/") != std::string::npos;
    if (is_blocked && !name.ends_with("/b" + std::to_string(b) + ".trace")) continue;
    std::istringstream input(text);
    line_reader lines(input, name);
    const std::string header = std::string("# ") + vector_format;
    if (lines.next() != header) lines.fail("the first line must be '" + header + "'");
    files.emplace(is_blocked ? files.begin() : files.end(), name, read_trace(lines));
  }
  return files;
}

inline constexpr std::array growing = {pattern::scattered, pattern::rising, pattern::falling,
                                       pattern::clustered};
inline constexpr std::array draining = {pattern::drain_anywhere, pattern::drain_least,
                                        pattern::drain_greatest, pattern::drain_middle};
inline constexpr std::array churning = {pattern::sliding, pattern::hovering, pattern::swinging,
                                        pattern::duplicates, pattern::extremes};
inline constexpr std::array visiting = {pattern::probes,  pattern::uniform, pattern::zipf,
                                        pattern::hot_set, pattern::cyclic,  pattern::scanning};

// The standard fixes the engine's output, but not that of its distributions.
struct dice {
  std::mt19937_64 engine;

  std::size_t below(std::size_t limit) { return engine() % limit; }
  auto one_of(const auto& choices) { return choices.at(below(choices.size())); }
};

struct composer {
  composer(dice& chance, const request& start) : roll(chance), maker(start.eps), requests{start} {}

  std::size_t n() const { return maker.keys().size(); }

  void add(pattern shape, std::size_t length) {
    const trace more = maker.add({shape, static_cast<int>(length),
                                  static_cast<std::uint32_t>(roll.engine()), 1 + roll.below(12)});
    requests.insert(requests.end(), more.begin(), more.end());
  }

  // Finds the keys of earlier requests. Each doubling of their age is about equally likely.
  void revisit(std::size_t length) {
    for (std::size_t i = 0; i < length; ++i) {
      const std::size_t span = std::size_t{1} << roll.below(std::bit_width(requests.size()));
      requests.push_back(request::find(requests[requests.size() - 1 - roll.below(span)].key));
    }
  }

  void visit(std::size_t length) {
    if (roll.below(3) == 0) {
      revisit(length);
    } else {
      add(roll.one_of(visiting), length);
    }
  }

  // A short round of every verb, which is what the large traces are made of.
  void mix(std::size_t inserts, std::size_t erases) {
    add(roll.below(2) == 0 ? pattern::scattered : roll.one_of(growing), inserts);
    add(roll.one_of(draining), erases);
    add(pattern::probes, 4);
    add(pattern::uniform, 4);
    revisit(4);
  }

  dice& roll;
  trace_maker maker;
  trace requests;
};

inline double some_epsilon(dice& roll) {
  constexpr std::array usual = {0.001, 0.01, 0.025, 0.1, 0.2, 0.2, 0.35, 0.5, 0.7, 0.9};
  if (roll.below(3) > 0) return roll.one_of(usual);
  return static_cast<double>(1000 + roll.below(899000)) / 1e6;
}

// The patterns keep near 0. This takes them, one to one, to where narrower types fail: astride
// 2^31, beyond 2^53, to both ends of the range, or all over it.
inline void move_keys(trace& requests, dice& roll) {
  constexpr std::uint64_t one = 1;
  constexpr std::array<std::pair<std::uint64_t, std::uint64_t>, 7> factors_and_shifts = {
      {{1, 0},
       {1, 0},
       {1, one << 31},
       {1, one << 53},
       {1, -(one << 53)},
       {1, one << 63},
       {0x9E3779B97F4A7C15, 0}}};
  const auto [factor, shift] = roll.one_of(factors_and_shifts);
  for (auto asked = requests.begin() + 1; asked != requests.end(); ++asked) {
    const std::uint64_t moved = (static_cast<std::uint64_t>(asked->key) * factor) + shift;
    asked->key = static_cast<trace_key>(moved);
  }
}

// Grows a set, churns it and drains it. Most have tens of keys, and every tenth has hundreds. Three
// in a hundred have 1,200: the 25th at ε = 0.9, the 50th at 0.001 and the 100th at 0.2.
inline trace random_trace(kind structure, std::uint64_t seed, std::uint64_t number) {
  dice roll{std::mt19937_64(std::mt19937_64(seed)() + (2 * number) +
                            static_cast<std::uint64_t>(structure))};
  double eps = some_epsilon(roll);
  std::size_t size = number % 10 == 0 ? 100 + roll.below(200) : 2 + roll.below(50);
  const bool is_largest = number % 50 == 0 || number % 100 == 25;
  if (is_largest) size = 1200;
  if (number % 100 == 25) eps = 0.9;    // the most lists
  if (number % 100 == 50) eps = 0.001;  // the longest L_0
  if (number % 100 == 0) eps = 0.2;

  composer set(roll, request::start(structure, eps));
  const auto few = [&] { return 1 + roll.below(8); };
  for (const pattern usual = roll.one_of(growing); set.n() < size;) {
    set.add(roll.below(4) == 0 ? pattern::scattered : usual, std::min(few(), size - set.n()));
    if (roll.below(4) == 0) set.visit(few());
    if (roll.below(4) == 0 && set.n() < size) set.add(roll.one_of(draining), 1);
  }
  if (is_largest) set.add(pattern::scanning, size);  // This overfills L_0 at any ε.
  for (const std::size_t end = set.requests.size() + 40 + (size / 2); set.requests.size() < end;) {
    set.add(set.n() < size ? roll.one_of(churning) : roll.one_of(draining), few());
    set.visit(few());
  }
  for (const pattern usual = roll.one_of(draining); set.n() > 0;) {
    set.add(roll.below(4) == 0 ? pattern::drain_anywhere : usual, few());
    if (roll.below(4) == 0) set.visit(few());
    if (roll.below(4) == 0) set.add(roll.one_of(growing), 1);
  }
  set.add(pattern::duplicates, 2);
  move_keys(set.requests, roll);
  return std::move(set.requests);
}

struct large_trace {
  trace requests;
  std::size_t growing = 0;  // Until here, any 64 requests in a row are much the same mixture.
};

// Grows a set to `keys` keys, visits old and recent ones, and drains it until h falls.
inline large_trace make_large_trace(const request& start, std::uint64_t seed, std::size_t keys) {
  dice roll{std::mt19937_64(seed)};
  composer set(roll, start);
  for (std::size_t size = 128; set.n() < keys; size *= 2) {
    while (set.n() < std::min(size, keys)) set.mix(26, 2);
    // Linger, or a small size would pass too soon to be timed.
    for (int round = 0; round < 32; ++round) set.mix(12, set.n() > size + 12 ? 12 : 8);
  }
  const std::size_t grown = set.requests.size();
  while (set.requests.size() < grown + (keys / 4)) set.visit(32);
  const bounds limits(start.structure, start.eps);
  const std::size_t low_enough = limits.cap(limits.least_height(set.n()) - 2);
  while (set.n() > low_enough) set.mix(2, 50);
  return {std::move(set.requests), grown};
}

// For the blocked layout: makes branches split, share and merge at each end of a band and between
// them. The traces above have too few keys to give wide blocks more than one branch.
inline trace branching_trace(int b, std::uint64_t seed) {
  dice roll{std::mt19937_64(seed)};
  composer set(roll, request::start(kind::plain, default_epsilon));
  const std::size_t in_branch = std::size_t{1} << (2 * b);
  const auto add = [&](pattern shape) {
    set.add(shape, in_branch / 4);
    set.requests.push_back(request::lists());
  };
  for (int round = 0; round < 6; ++round) {
    for (const pattern drain : draining) {
      while (set.n() < 4 * in_branch) add(pattern::scattered);
      while (set.n() > 3 * in_branch) add(drain);
    }
  }
  return std::move(set.requests);
}

struct thinning {
  int b;  // 0 if the port's blocks are unknown
  double eps;
  std::size_t keys;
};

// Each makes the blocked layout rebuild.
inline constexpr auto blocked_thinnings = std::to_array<thinning>({
    // A wrong f gives another number of branches.
    {2, 0.3, 400},
    {3, 0.1, 2000},
    {3, 0.175, 4300},
    {4, 0.1, 25'000},
    {5, 0.054, 42'000},
    {6, 0.025, 200'000},
    // The rebuild starts at a boundary that has exactly its cap.
    {3, 0.06, 1525},
    {4, 0.054, 24'800},
    // It packs the branches full.
    {2, 0.001, 200},
    {3, 0.001, 2000},
    {4, 0.001, 3300},
    {5, 0.001, 25'000},
    {6, 0.001, 200'000},
});

// Inserts keys in order, which leaves branches half full and leaves full. Then erases a key from
// each leaf, or else every eighth key, again and again until half are gone. It asks for the lists
// whenever n is a cap, since there the height is hardest to keep.
inline trace thinning_trace(const thinning& wanted) {
  const auto [b, eps, keys] = wanted;
  const bounds limits(kind::plain, eps);
  trace requests{request::start(kind::plain, eps)};
  const auto add = [&](const request& update, std::size_t n) {
    requests.push_back(update);
    if (n == limits.cap(limits.least_height(n))) requests.push_back(request::lists());
  };

  std::vector<trace_key> present;
  while (present.size() < keys) {
    present.push_back(static_cast<trace_key>(present.size()) + 1);
    add(request::insert(present.back()), present.size());
  }
  for (std::size_t n = keys, pass = 1; n > keys / 2 && n > 3; ++pass) {
    const std::size_t step = b == 0 ? 8 : (std::size_t{1} << b) - pass;
    std::vector<trace_key> kept;
    for (std::size_t i = 0; i < present.size(); ++i) {
      if (i % step == (step - 1) / 2 && n > keys / 2) {
        add(request::erase(present[i]), --n);
      } else {
        kept.push_back(present[i]);
      }
    }
    present = std::move(kept);
  }
  return requests;
}

}  // namespace todolist::conformance
