// Scripts: calls of the whole interface of a set or a map, on a main container, a spare one and a
// node handle. A call may throw at a chosen point, and may have others nested in it, which the
// program's code makes when the container calls it. A trace is the porters' small part of this.
#pragma once

#include <algorithm>
#include <array>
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

  std::string text() const {
    constexpr std::array names = {"allocate",   "construct", "constructor", "conversion",
                                  "assignment", "iterator",  "predicate",   "destructor",
                                  "destroy",    "deallocate"};
    const std::string place = where ? names.at(static_cast<std::size_t>(*where)) : "callout";
    return "in " + place + ' ' + std::to_string(skipped + 1) +
           (then_throws ? ", which then throws" : "") +
           (on_other ? ", on the other container: " : ": ");
  }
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
  std::vector<std::pair<trace_key, int>> run() const {
    std::vector<std::pair<trace_key, int>> elements;
    const run_of takes = traits_of(what).takes;
    if (takes == run_of::none) return elements;
    elements.reserve(amount);
    const int crowding = label == 0 ? 1 : 1 << (key & 7);  // It makes long runs of equal keys.
    for (int i = 0; i < amount; ++i) {
      // Where a key comes twice, the value shows which of the two is which.
      const bool may_repeat = label != 0 || takes != run_of::consecutive;
      elements.emplace_back(key_at(offset_in_run(i) / crowding), may_repeat ? label + i : amount);
    }
    return elements;
  }

  // How far the i-th key of a run lies from the first.
  trace_key offset_in_run(trace_key i) const {
    const bool odd = amount % 2 != 0;
    const run_of takes = traits_of(what).takes;
    if (takes == run_of::consecutive) return odd ? -i : i;
    if (takes != run_of::mixed) return takes == run_of::sorted && odd ? i - (i % 2) : 2 * i;
    const trace_key sorted_part = amount * (key % 4) / 4;
    return i < sorted_part ? 2 * i : (i * i * 37 + 11) % (2 * trace_key{amount});
  }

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

// One line for each call, with the nested ones indented.
inline std::string to_string(const operation& asked, std::size_t depth = 0) {
  std::string text = std::string(2 * depth, ' ') + (depth == 0 ? "" : asked.when.text());
  text += traits_of(asked.what).name;
  text += " key " + std::to_string(asked.key) + ", amount " + std::to_string(asked.amount);
  if (asked.fault != 0) text += ", throwing at point " + std::to_string(asked.fault);
  for (const operation& inner : asked.nested) text += '\n' + to_string(inner, depth + 1);
  return text;
}

inline std::string to_string(const script& played) {
  std::string text = "epsilon " + std::to_string(played.epsilon()) + "\n";
  for (const operation& asked : played.operations) text += to_string(asked) + '\n';
  return text;
}

// Three ways to read any bytes as a script, each named for its fuzz target. Corpora and printed
// failures hold them, so their meaning never changes. The first byte picks ε. A call's number that
// the format lacks is skipped, and so is an unfinished operation at the end. `add` is given each
// operation's call and bytes.
script read_script(std::span<const std::uint8_t> bytes, std::size_t width, int calls_a_byte,
                   call last, const auto& add) {
  script read;
  if (!bytes.empty()) read.epsilon_choice = bytes[0];
  for (std::size_t at = 1; at + width <= bytes.size(); at += width) {
    const auto what = static_cast<call>(bytes[at] % calls_a_byte);
    if (what <= last) add(read.operations, what, bytes.subspan(at, width));
  }
  return read;
}

// The calls up to `clear`, in four bytes: call + 32 × (key / 256), key % 256, amount, fault.
inline script script_from_map_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 4, 32, call::clear, [](auto& operations, call what, auto own) {
    operations.push_back({what, (own[0] / 32 * 256) + own[1], own[2], own[3]});
  });
}

// Those up to `move_abroad`, in five: call % 64, key / 256 % 8, key % 256, amount, fault.
inline script script_from_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 5, 64, call::move_abroad, [](auto& operations, call what, auto own) {
    operations.push_back({what, (own[1] % 8 * 256) + own[2], own[3], own[4]});
  });
}

// Those up to `merge_sibling`, in six: call + 64 × depth, key, amount, fault, cue, skipped. A
// call is nested in the latest one that is less deep, and then its key is a signed distance from
// that one's. The cue is site + 16 × on_other + 32 × then_throws, and a site over 9 means any.
inline script script_from_reentry_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 6, 64, call::merge_sibling, [](auto& outer, call what, auto own) {
    cue when{static_cast<site>(own[4] % 16), own[5], (own[4] & 16) != 0, (own[4] & 32) != 0};
    if (when.where > site::deallocate) when.where.reset();
    trace_key key = own[1];
    auto* operations = &outer;
    for (int depth = own[0] / 64; depth > 0 && !operations->empty(); --depth) {
      key = operations->back().key + static_cast<std::int8_t>(own[1]);
      operations = &operations->back().nested;
    }
    operations->push_back({what, key, own[2], own[3], when});
  });
}

}  // namespace todolist::harness
