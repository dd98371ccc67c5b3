// Prints what the linked layout does from every state of the quick searches, for tools/prove to
// compare with the proved model. Each state is the requests that make it and `lists`; then, for
// each request tried from it, that request, `lists` and `undo`. Replies follow "# => ", and that of
// an operation ends with the work of its rebuild.
#include <iostream>
#include <string>
#include <string_view>

#include "harness/variants/variants.h"
#include "proptests/exhaustive.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::request;
using harness::subject;
using harness::trace;
using harness::verb;

void print_reply(subject& linked, const request& asked) {
  internal::tally.work = 0;
  std::cout << to_string(asked) << " # => " << to_string(linked.answer(asked));
  if (asked.action != verb::start && asked.action != verb::lists) {
    std::cout << ' ' << internal::tally.work;
  }
  std::cout << '\n';
}

void print_attempt(subject& linked, const request& asked) {
  print_reply(linked, asked);
  print_reply(linked, request::lists());
  std::cout << "undo # => ok\n";
}

void print_state(subject& linked, const state_trials& state) {
  for (const request& asked : state.route) print_reply(linked, asked);
  print_reply(linked, request::lists());
  for (const request& asked : state.stays) print_attempt(linked, asked);
  for (const request& asked : state.moves) {
    print_attempt(linked, asked);
    for (const request& again : state.route) linked.answer(again);
  }
}

// Returns whether the search met every state that it should.
bool print_search(std::string_view name, const quick_search& search) {
  harness::subjects linked = harness::subjects_named({name});
  std::erase_if(linked,
                [&](const auto& one) { return one->promised().structure != search.structure; });
  harness::lockstep runner(harness::subjects_named({"linked"}));
  const search_result result =
      search_states(runner, search.space(), [&](const state_trials& state) {
        print_state(*linked.at(0), state);
        return true;
      });
  if (result.failed) std::cerr << to_string(*result.failed);
  if (result.states != search.states) {
    std::cerr << "The search met " << result.states << " states, not " << search.states << ".\n";
  }
  return result.complete && result.states == search.states;
}

bool print_searches(bool three_way) {
  for (const quick_search& search : quick_searches) {
    // Only a working-todolist searches differently with a three-way comparator.
    if (three_way && search.structure == invariants::kind::plain) continue;
    if (!print_search(three_way ? "linked, strings, three-way" : "linked", search)) return false;
  }
  return true;
}

}  // namespace
}  // namespace todolist::proptests

int main(int argc, char** argv) {
  const std::string_view comparator = argc == 2 ? argv[1] : "";
  if (comparator != "binary" && comparator != "three-way") {
    std::cerr << "Usage: exhaustive_transcript binary|three-way\n";
    return 2;
  }
  std::ios::sync_with_stdio(false);
  return todolist::proptests::print_searches(comparator == "three-way") && std::cout.flush() ? 0
                                                                                             : 1;
}
