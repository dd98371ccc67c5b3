// Scripts: calls of the whole interface of a set or a map, on a main container, a spare one and a
// node handle. A call may throw at a chosen point, and may have others nested in it, which the
// program's code makes when the container calls it. A trace is the porters' small part of this.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "harness/calls.h"
#include "harness/faults/faults.h"
#include "harness/trace.h"

namespace todolist::harness {

using tests::site;

// When and how a nested call is made.
struct cue {
  std::optional<site> where{};  // None stands for any.
  int skipped = 0;              // How many such callouts of the outer call go by first.
  bool on_other = false;        // Whether main and spare change roles for it.
  bool then_throws = false;     // Whether the callout throws afterwards, if it may.
};

struct operation {
  call what = call::emplace;
  trace_key key = 0;
  int amount = 0;
  int fault = 0;  // The point that throws, counting from 1, or 0 for none.
  cue when{};
  std::vector<operation> nested{};
  // Zero where keys are unique. Otherwise the runner gives each call its own, and it is added to
  // the values, so that equal keys can be told apart.
  int label = 0;

  int value() const { return label + amount; }

  // Equal keys stay within a byte, and crowd at its ends.
  trace_key key_at(trace_key offset) const {
    return label == 0 ? key + offset : std::clamp<trace_key>(key + offset, INT8_MIN, INT8_MAX);
  }

  // The keys and values that the call takes as a range, if it takes one.
  std::vector<std::pair<trace_key, int>> run() const;

  bool dooms(trace_key present) const { return present >= key && present % (amount + 1) != 0; }

  // The iterator that the call is given, in one of our containers or in a standard one.
  auto place_in(const auto& set, const auto& encode) const {
    using enum call;
    if (what == insert_hint) return set.begin();
    if (what == insert_near_hint) return aim_at(set, encode(key_at((amount % 17) - 8)));
    const bool is_by_key = what == erase_at || what == extract_at || what == erase_range ||
                           what == insert_right_hint || what == insert_node_hint ||
                           what == inserter || what == rank;
    return is_by_key ? aim_at(set, encode(key)) : set.end();
  }

  // x's lower bound, or among equal keys any one of them.
  auto aim_at(const auto& set, const auto& x) const {
    const auto [first, last] = set.equal_range(x);
    return first == last ? first : std::next(first, amount % std::distance(first, last));
  }
};

struct script {
  static constexpr double epsilons[] = {0.2, 0.001, 0.01, 0.05, 0.1, 0.35, 0.5, 0.9};

  std::uint8_t epsilon_choice = 0;
  std::vector<operation> operations{};

  double epsilon() const { return epsilons[epsilon_choice % std::size(epsilons)]; }
};

// One line for each call, with the nested ones indented. A script's first line gives ε.
std::string to_string(const operation& asked, std::size_t depth = 0);
std::string to_string(const script& played);

// Three ways to read any bytes as a script, each named for its fuzz target. Corpora and printed
// failures hold them, so their meaning never changes. The first byte picks ε. A call's number that
// the format lacks is skipped, and so is an unfinished operation at the end.

// The calls up to `clear`, in four bytes: call + 32 × (key / 256), key % 256, amount, fault.
script script_from_map_bytes(std::span<const std::uint8_t> bytes);

// Those up to `move_abroad`, in five: call % 64, key / 256 % 8, key % 256, amount, fault.
script script_from_bytes(std::span<const std::uint8_t> bytes);

// Those up to `merge_sibling`, in six: call + 64 × depth, key, amount, fault, cue, skipped. A
// call is nested in the latest one that is less deep, and then its key is a signed distance from
// that one's. The cue is site + 16 × on_other + 32 × then_throws, and a site over 9 means any.
script script_from_reentry_bytes(std::span<const std::uint8_t> bytes);

}  // namespace todolist::harness
