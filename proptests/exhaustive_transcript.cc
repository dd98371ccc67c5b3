// Prints what the linked layout does from every state of the quick searches, for tools/prove to
// compare with the proved model. Each state is the requests that make it and `lists`; then, for
// each request tried from it, that request, `lists` and `undo`. Replies follow "# => ", and that of
// an operation ends with the work of its rebuild.
#include <iostream>
#include <string_view>

#include "harness/variants/variants.h"
#include "proptests/exhaustive.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::request;
using harness::subject;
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

// Returns whether each search met every state that it should.
bool print_searches(bool three_way) {
  for (const auto& [space, states] : quick_searches) {
    // Only a working-todolist searches differently with a three-way comparator.
    if (three_way && space.structure == invariants::kind::plain) continue;
    auto linked = harness::subjects_named({three_way ? "linked, strings, three-way" : "linked"});
    std::erase_if(linked, [&](auto& one) { return one->promised().structure != space.structure; });
    const search_result result = search_states(space, [&](const state_trials& state) {
      print_state(*linked.at(0), state);
      return true;
    });
    if (result.states == states) continue;
    std::cerr << "The search met " << result.states << " states, not " << states << ".\n";
    return false;
  }
  return static_cast<bool>(std::cout.flush());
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
  return todolist::proptests::print_searches(comparator == "three-way") ? 0 : 1;
}
