// Scripts: calls of the whole interface of a set or a map, on a main container, a spare one and a
// node handle. A call may throw at a chosen point, and may have others nested in it, which the
// program's code makes when the container calls it. A trace is the porters' small part of this.
#pragma once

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

  // The keys and values that the call takes as a range, if it takes one.
  std::vector<std::pair<trace_key, int>> run() const;

  bool dooms(trace_key present) const { return present >= key && present % (amount + 1) != 0; }
  trace_key near_key() const { return key + (amount % 17) - 8; }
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

// Those up to `assign_converted`, in six: call + 64 × depth, key, amount, fault, cue, skipped. A
// call is nested in the latest one that is less deep, and then its key is a signed distance from
// that one's. The cue is site + 16 × on_other + 32 × then_throws, and a site over 9 means any.
script script_from_reentry_bytes(std::span<const std::uint8_t> bytes);

}  // namespace todolist::harness
