#include "proptests/exhaustive.h"

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

namespace todolist::proptests {
namespace {

using harness::failure;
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

class state_search {
 public:
  state_search(harness::lockstep& runner, const search_space& space)
      : runner_(runner), space_(space) {}

  search_result run(const state_visitor& keep_going) {
    result_.failed = runner_.step(request::start(space_.structure, space_.eps));
    if (!result_.failed) result_.failed = replay(space_.origin);
    if (!result_.failed) note_state();
    for (; !result_.failed && !frontier_.empty(); frontier_.pop_front()) {
      result_.failed = replay(frontier_.front());
      if (result_.failed) break;
      const state_trials state = trials_from(frontier_.front());
      if (!keep_going(state)) break;
      result_.failed = explore(state);
    }
    result_.states = seen_.size();
    result_.complete = frontier_.empty() && !result_.failed;
    return result_;
  }

 private:
  void note_state() {
    const harness::trace_lists lists = runner_.lists_of_subject(space_.subject);
    const std::vector<trace_key>& keys = lists.back();
    std::string state(keys.size(), 0);
    for (const auto& list : lists) {
      for (const trace_key key : list) ++state[rank_of(keys, key)];
    }
    state += static_cast<char>(lists.size());
    for (const trace_key key : runner_.expected().queue()) {
      state += static_cast<char>(rank_of(keys, key));
    }
    const std::size_t moves = runner_.history().size() - 1 - space_.origin.size();
    if (seen_.insert(std::move(state)).second && moves < space_.most_moves) {
      frontier_.push_back(renumbered(runner_.history()));
    }
  }

  // Replaying, unlike copying, also brings back what a layout hides, such as its garbage.
  std::optional<failure> replay(const trace& route) {
    for (const request& asked : route) {
      if (auto failed = runner_.quick_step(asked)) return failed;
    }
    return std::nullopt;
  }

  std::optional<failure> explore(const state_trials& state) {
    const auto& [route, stays, moves] = state;
    if (auto failed = runner_.check_structure()) return failed;
    result_.requests += stays.size() + moves.size();

    for (const request& asked : stays) {
      if (auto failed = runner_.quick_step(asked)) return failed;
    }
    if (auto failed = runner_.check_structure()) return failed;

    for (const request& asked : moves) {
      if (auto failed = replay(route)) return failed;
      if (auto failed = runner_.step(asked)) return failed;
      note_state();
    }
    return std::nullopt;
  }

  // Every verb at every key and in every gap of the state that the runner has.
  state_trials trials_from(const trace& route) const {
    trace stays;
    trace moves;
    const auto& keys = runner_.expected().keys();
    const auto try_gap = [&](trace_key key) {
      stays.insert(stays.end(),
                   {request::erase(key), request::find(key), request::lower_bound(key)});
      if (keys.size() < space_.most_keys) moves.push_back(request::insert(key));
    };
    for (const trace_key key : keys) {
      try_gap(key - 1);
      trace& hits = space_.structure == kind::working ? moves : stays;
      hits.insert(hits.end(), {request::find(key), request::insert(key)});
      stays.push_back(request::lower_bound(key));
      moves.push_back(request::erase(key));
    }
    try_gap(keys.empty() ? 1 : *keys.rbegin() + 1);
    return {route, std::move(stays), std::move(moves)};
  }

  harness::lockstep& runner_;
  const search_space& space_;
  std::unordered_set<std::string> seen_;
  std::deque<trace> frontier_;  // A shortest route to each state that is yet to be explored.
  search_result result_;
};

}  // namespace

search_result search_states(harness::lockstep& runner, const search_space& space,
                            const state_visitor& keep_going) {
  return state_search(runner, space).run(keep_going);
}

}  // namespace todolist::proptests
