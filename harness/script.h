// Scripts: calls of the whole interface of a set or a map, with exceptions at chosen points. They
// act on a main container, a spare one and a node handle. A trace is the porters' small part of
// this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/calls.h"
#include "harness/trace.h"

namespace todolist::harness {

struct operation {
  call what = call::emplace;
  trace_key key = 0;
  int amount = 0;
  int fault = 0;  // The point that throws, counting from 1, or 0 for none.

  bool operator==(const operation&) const = default;

  // The keys and values that the call takes as a range, if it takes one.
  std::vector<std::pair<trace_key, int>> run() const;

  bool dooms(trace_key present) const { return present >= key && present % (amount + 1) != 0; }
  trace_key near_key() const { return key + (amount % 17) - 8; }
};

// All that an operation returned.
struct result {
  std::optional<trace_key> key{};   // An iterator's or a node's; none for end().
  int value = 0;                    // Always 0 in a set.
  std::size_t count = 0;            // A bool or a number of elements.
  std::optional<trace_key> last{};  // Where a range ends.

  bool operator==(const result&) const = default;
};

struct script {
  static constexpr double epsilons[] = {0.2, 0.001, 0.01, 0.05, 0.1, 0.35, 0.5, 0.9};

  std::uint8_t epsilon_choice = 0;
  std::vector<operation> operations{};

  double epsilon() const { return epsilons[epsilon_choice % std::size(epsilons)]; }
  bool operator==(const script&) const = default;
};

std::string to_string(const result& returned);

std::string to_string(const operation& asked);

// ε, and one line for each operation.
std::string calls_of(const script& played);

// The same, and then the command that replays them, if bytes can say them.
std::string to_string(const script& played);

}  // namespace todolist::harness
