// The long mode of the exhaustive search: ever larger sets, at several ε, until time runs out.
#include <charconv>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "proptests/exhaustive.h"

namespace todolist::proptests {
namespace {

using invariants::kind;
using clock = std::chrono::steady_clock;

constexpr std::string_view usage =
    "Usage: bazel run --config=release //proptests:exhaustive_search -- [SECONDS]\n"
    "Tries every request from every state of ever larger todolists, for SECONDS in all (default\n"
    "600). Prints the largest search that it completed for each kind and epsilon.\n";

void search_until(clock::time_point deadline, search_space space) {
  std::cout << space.subjects.front() << ", " << to_string(space.structure) << ", epsilon "
            << space.eps << ": " << std::flush;
  std::string largest = "no time for any search";
  for (;; ++space.most_keys) {
    const auto [states, requests, complete] =
        search_states(space, [&](const state_trials&) { return clock::now() < deadline; });
    if (!complete) break;
    largest = "n <= " + std::to_string(space.most_keys) + ", " + std::to_string(states) +
              " states, " + std::to_string(requests) + " requests";
  }
  std::cout << largest << '\n';
}

void search_all(std::chrono::seconds budget) {
  std::vector<search_space> spaces;
  for (const double eps : {0.001, 0.2, 0.5, 0.9}) spaces.push_back({plain_twins, kind::plain, eps});
  for (const double eps : {0.2, 0.5, 0.9}) spaces.push_back({working_twins, kind::working, eps});
  for (const double eps : {0.001, 0.2}) spaces.push_back({{"blocked, b = 2"}, kind::plain, eps});
  const auto share = clock::duration(budget) / static_cast<int>(spaces.size());
  for (const search_space& space : spaces) search_until(clock::now() + share, space);
}

}  // namespace
}  // namespace todolist::proptests

int main(int argc, char** argv) try {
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
  todolist::proptests::search_all(std::chrono::seconds(seconds));
} catch (const std::runtime_error& failed) {
  std::cout << "failed\n" << failed.what();
  return 1;
}
