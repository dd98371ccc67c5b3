#include "proptests/exhaustive.h"

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "harness/lockstep.h"
#include "harness/variants/variants.h"

namespace todolist::proptests {
namespace {

using harness::request;
using harness::trace;
using harness::trace_key;
using invariants::kind;

std::size_t rank_of(const std::vector<trace_key>& keys, trace_key key) {
  return std::lower_bound(keys.begin(), keys.end(), key) - keys.begin();
}

// Makes the keys 2, 4, 6... in the same order, which frees an odd key in every gap.
trace renumbered(trace requests) {
  std::vector<trace_key> keys;
  for (std::size_t i = 1; i < requests.size(); ++i) keys.push_back(requests[i].key);
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  for (std::size_t i = 1; i < requests.size(); ++i) {
    requests[i].key = 2 + 2 * static_cast<trace_key>(rank_of(keys, requests[i].key));
  }
  return requests;
}

// Each key's height in order, then h, then Q.
std::string state_of(const harness::trace_lists& lists, const std::vector<trace_key>& queue) {
  const std::vector<trace_key>& keys = lists.back();
  std::string state(keys.size(), 0);
  for (const auto& list : lists) {
    for (const trace_key key : list) ++state[rank_of(keys, key)];
  }
  state += static_cast<char>(lists.size());
  for (const trace_key key : queue) state += static_cast<char>(rank_of(keys, key));
  return state;
}

// Every verb at every key and in every gap.
state_trials trials_from(const trace& route, const auto& keys, const search_space& space) {
  trace stays;
  trace moves;
  const auto try_gap = [&](trace_key key) {
    stays.insert(stays.end(), {request::erase(key), request::find(key), request::lower_bound(key)});
    if (keys.size() < space.most_keys) moves.push_back(request::insert(key));
  };
  for (const trace_key key : keys) {
    try_gap(key - 1);
    trace& hits = space.structure == kind::working ? moves : stays;
    hits.insert(hits.end(), {request::find(key), request::insert(key)});
    stays.push_back(request::lower_bound(key));
    moves.push_back(request::erase(key));
  }
  try_gap(keys.empty() ? 1 : *keys.rbegin() + 1);
  return {route, std::move(stays), std::move(moves)};
}

void require_none(const std::optional<harness::failure>& failed) {
  if (failed) throw std::runtime_error(to_string(*failed));
}

}  // namespace

search_result search_states(const search_space& space, const state_visitor& keep_going) {
  harness::lockstep runner(harness::subjects_named(space.subjects));
  std::unordered_set<std::string> seen;
  std::deque<trace> frontier;  // A shortest route to each state that is yet to be explored.
  // Replaying, unlike copying, also brings back what a layout hides, such as its garbage.
  const auto replay = [&](const trace& requests) {
    for (const request& asked : requests) require_none(runner.quick_step(asked));
  };
  const auto note_state = [&] {
    const auto lists = runner.lists_of_subject(space.subjects.front());
    const bool is_new = seen.insert(state_of(lists, runner.expected().queue())).second;
    const std::size_t moves = runner.history().size() - 1 - space.origin.size();
    if (is_new && moves < space.most_moves) frontier.push_back(renumbered(runner.history()));
  };

  require_none(runner.step(request::start(space.structure, space.eps)));
  replay(space.origin);
  std::size_t requests = 0;
  for (note_state(); !frontier.empty(); frontier.pop_front()) {
    replay(frontier.front());
    const state_trials state = trials_from(frontier.front(), runner.expected().keys(), space);
    if (keep_going && !keep_going(state)) break;
    requests += state.stays.size() + state.moves.size();
    require_none(runner.check_structure());
    replay(state.stays);
    require_none(runner.check_structure());
    for (const request& asked : state.moves) {
      replay(state.route);
      require_none(runner.step(asked));
      note_state();
    }
  }
  return {seen.size(), requests, frontier.empty()};
}

}  // namespace todolist::proptests
