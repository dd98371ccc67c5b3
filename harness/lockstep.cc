#include "harness/lockstep.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/checks.h"
#include "harness/full_search.h"
#include "harness/structure_check.h"

namespace todolist::harness {
namespace {

void append(violations& to, const violations& more) {
  to.insert(to.end(), more.begin(), more.end());
}

std::vector<trace_key> without_repeats(const std::vector<trace_key>& keys) {
  std::vector<trace_key> firsts;
  firsts.reserve(keys.size());
  for (const trace_key key : keys) {
    if (std::find(firsts.begin(), firsts.end(), key) == firsts.end()) firsts.push_back(key);
  }
  return firsts;
}

// A layout may leave out a comparison whose answer it has, and a working hit may stop early.
violations check_search_path(const trace_lists& lists, kind structure, trace_key x,
                             bool may_stop_at_x, const std::vector<trace_key>& compared) {
  std::vector<trace_key> predicted;
  for (const comparison& made : full_search(lists, structure, request::lower_bound(x))) {
    predicted.push_back(made.key);
  }
  predicted = without_repeats(predicted);
  const std::vector<trace_key> actual = without_repeats(compared);
  if (may_stop_at_x && actual.size() < predicted.size()) predicted.resize(actual.size());
  if (actual == predicted) return {};
  return {{property::search_path,
           no_list,
           {std::to_string(x)},
           "compared with " + to_string(trace_lists{actual}) + ", but the lists lead past " +
               to_string(trace_lists{predicted})}};
}

}  // namespace

lockstep::lockstep(subjects all, check_schedule schedule)
    : subjects_(std::move(all)), schedule_(schedule) {}

std::optional<failure> lockstep::play(const trace& requests) {
  history_.clear();
  for (const request& asked : requests) {
    if (auto failed = step(asked)) return failed;
  }
  return unchecked_steps_ > 0 || schedule_.only_after_changes ? check_structure() : std::nullopt;
}

std::optional<failure> lockstep::step(const request& asked) {
  if (auto failed = quick_step(asked)) return failed;
  return schedule_.is_due(unchecked_steps_, expected_.keys().size()) ? check_structure()
                                                                     : std::nullopt;
}

std::optional<failure> lockstep::quick_step(const request& asked) {
  if (asked.action == verb::start) {
    start(asked);
    return std::nullopt;
  }
  if (history_.empty()) start(request::start(default_kind, default_epsilon));
  history_.push_back(asked);
  if (asked.action != verb::lists) return operate(asked);
  auto failed = check_structure();
  for (seat& one : seats_) {
    one.latest = {.action = verb::lists,
                  .lists = one.lists_are_current ? one.lists : trace_lists()};
  }
  return failed;
}

void lockstep::start(const request& asked) {
  limits_ = bounds(asked.structure, asked.eps);
  expected_ = model(asked.structure);
  history_.assign(1, asked);
  unchecked_steps_ = 1;
  seats_.clear();
  for (const auto& player : subjects_) {
    if (player->promised().structure != asked.structure) continue;
    seats_.push_back({.player = player.get(), .latest = player->answer(asked), .height = 0});
  }
  if (seats_.empty()) {
    throw std::invalid_argument("no " + to_string(asked.structure) + " todolist is taking part");
  }
}

std::optional<failure> lockstep::operate(const request& asked) {
  std::erase_if(seats_, [&](const seat& one) { return !one.player->fits(asked.key); });
  const int tallest = limits_.least_height(expected_.keys().size()) + 1;
  const search_facts search{tallest, asked.action != verb::lower_bound, expected_.w_of_hit(asked)};
  const reply right = expected_.apply(asked);
  const bool is_update = asked.action == verb::insert || asked.action == verb::erase;
  const bool may_change = (is_update && right.yes) || search.w.has_value();
  if (may_change || !schedule_.only_after_changes) ++unchecked_steps_;

  for (seat& one : seats_) {
    const terms& promised = one.player->promised();
    one.latest = one.player->answer(asked);
    violations broken = check_reply(one, asked, right, search);
    if (may_change) one.lists_are_current = false;
    one.height = one.player->height();
    if (one.height) {
      append(broken, check_height(limits_, *one.height, expected_.keys().size()));
    } else if (!promised.same_lists_as.empty()) {
      one.height = seat_of(promised.same_lists_as).height;
    }
    if (!broken.empty()) return blame(one, broken);
  }
  return std::nullopt;
}

// The seat's height and lists are still those from before the request.
violations lockstep::check_reply(const seat& one, const request& asked, const reply& right,
                                 search_facts search) const {
  const terms& promised = one.player->promised();
  const reply& given = one.latest;
  if (given.yes != right.yes || given.key != right.key) {
    reply wanted = right;
    wanted.comparisons = given.comparisons;
    return {{property::answer,
             no_list,
             {std::to_string(asked.key)},
             "replied \"" + to_string(given) + "\", not \"" + to_string(wanted) + '"'}};
  }

  search.height = one.height.value_or(search.height);
  search.compares = promised.compares;
  violations broken = check_comparisons(limits_, search, given.comparisons);
  if (const std::string& twin = promised.no_more_comparisons_than; !twin.empty()) {
    const std::size_t most = seat_of(twin).latest.comparisons;
    if (given.comparisons > most) {
      broken.push_back({property::comparisons,
                        no_list,
                        {},
                        std::to_string(given.comparisons) + " made, but " + twin + " made " +
                            std::to_string(most)});
    }
  }
  if (const auto* compared = one.player->compared_keys();
      compared != nullptr && one.lists_are_current) {
    append(broken, check_search_path(one.lists, limits_.structure(), asked.key,
                                     search.w.has_value(), *compared));
  }
  return broken;
}

std::optional<failure> lockstep::check_structure() {
  unchecked_steps_ = 0;
  const structure_check check(limits_, expected_);
  for (seat& one : seats_) {
    const std::string& name = one.player->promised().same_lists_as;
    const seat* twin = name.empty() ? nullptr : &seat_of(name);
    if (twin != nullptr && twin >= &one) {
      throw std::invalid_argument(one.player->promised().name + " must come after its twin");
    }
    auto failed = check(*one.player, one.lists, twin != nullptr ? &twin->lists : nullptr);
    one.lists_are_current = true;
    one.height = static_cast<int>(one.lists.size()) - 1;
    if (failed) {
      failed->requests = history_;
      return failed;
    }
  }
  return std::nullopt;
}

failure lockstep::blame(const seat& one, violations broken) const {
  return {one.player->promised().name, std::move(broken), {}, {}, history_};
}

const reply& lockstep::reply_of(std::string_view name) const { return seat_of(name).latest; }

trace_lists lockstep::lists_of_subject(std::string_view name) {
  return seat_of(name).player->answer(request::lists()).lists;
}

const lockstep::seat& lockstep::seat_of(std::string_view name) const {
  for (const seat& one : seats_) {
    if (one.player->promised().name == name) return one;
  }
  throw std::invalid_argument("no subject named \"" + std::string(name) + "\" is taking part");
}

}  // namespace todolist::harness
