// The long mode of the exhaustive search: ever larger sets, at several ε, until time runs out.
#include <charconv>
#include <chrono>
#include <cstddef>
#include <iostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/variants/variants.h"
#include "proptests/exhaustive.h"

namespace todolist::proptests {
namespace {

using invariants::kind;
using clock = std::chrono::steady_clock;

constexpr std::string_view usage =
    "Usage: bazel run --config=release //proptests:exhaustive_search -- [SECONDS]\n"
    "Tries every request from every state of ever larger todolists, for SECONDS in all (default\n"
    "600). Prints the largest search that it completed for each kind and epsilon.\n";

harness::subjects subjects_for(const search_space& space) {
  if (space.subject != "linked") return harness::subjects_named({space.subject});
  if (space.structure == kind::plain) {
    return harness::subjects_named({"linked", "packed", "packed, map of int"});
  }
  return harness::subjects_named(
      {"linked", "packed", "linked, strings, three-way", "packed, strings, three-way"});
}

// Returns whether all held.
bool search_until(clock::time_point deadline, search_space space) {
  harness::lockstep runner(subjects_for(space));
  std::cout << (space.subject == "linked" ? "linked and packed" : space.subject) << ", "
            << to_string(space.structure) << ", epsilon " << space.eps << ": " << std::flush;
  search_result largest;
  for (;; ++space.most_keys) {
    search_result result =
        search_states(runner, space, [&](const state_trials&) { return clock::now() < deadline; });
    if (result.failed) {
      std::cout << "failed\n" << to_string(*result.failed);
      return false;
    }
    if (!result.complete) break;
    largest = std::move(result);
  }
  if (largest.complete) {
    std::cout << "n <= " << space.most_keys - 1 << ", " << largest.states << " states, "
              << largest.requests << " requests\n";
  } else {
    std::cout << "no time for any search\n";
  }
  return true;
}

bool search_all(std::chrono::seconds budget) {
  std::vector<search_space> spaces;
  for (const double eps : {0.001, 0.2, 0.5, 0.9}) spaces.push_back({"linked", kind::plain, eps, 1});
  for (const double eps : {0.2, 0.5, 0.9}) spaces.push_back({"linked", kind::working, eps, 1});
  for (const double eps : {0.001, 0.2}) spaces.push_back({"blocked, b = 2", kind::plain, eps, 1});

  const auto share = clock::duration(budget) / static_cast<int>(spaces.size());
  for (const search_space& space : spaces) {
    if (!search_until(clock::now() + share, space)) return false;
  }
  return true;
}

}  // namespace
}  // namespace todolist::proptests

int main(int argc, char** argv) {
  const std::string argument = argc > 1 ? argv[1] : "600";
  if (argument == "--help" || argument == "-h") {
    std::cout << todolist::proptests::usage;
    return 0;
  }
  int seconds = 0;
  const char* const end = argument.data() + argument.size();
  if (argc > 2 || std::from_chars(argument.data(), end, seconds).ptr != end || seconds < 1) {
    std::cerr << "Expected one whole number of seconds, 1 or more.\n" << todolist::proptests::usage;
    return 2;
  }
  return todolist::proptests::search_all(std::chrono::seconds(seconds)) ? 0 : 1;
}
