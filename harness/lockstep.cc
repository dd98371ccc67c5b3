#include "harness/lockstep.h"

#include <cstdint>
#include <stdexcept>
#include <string>

namespace todolist::harness {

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
  const search_facts search = expected_.facts_of(asked, limits_);
  const reply right = expected_.apply(asked);
  const bool is_update = asked.action == verb::insert || asked.action == verb::erase;
  const bool may_change = (is_update && right.yes) || search.w.has_value();
  if (may_change || !schedule_.only_after_changes) ++unchecked_steps_;

  for (seat& one : seats_) {
    const terms& promised = one.player->promised();
    one.latest = one.player->answer(asked);
    if (one.latest.yes != right.yes || one.latest.key != right.key) {
      const reply wanted{right.action, right.yes, right.key, one.latest.comparisons};
      const std::string text =
          "replied \"" + to_string(one.latest) + "\", not \"" + to_string(wanted) + '"';
      const violation wrong{property::answer, no_list, {std::to_string(asked.key)}, text};
      return failure{promised.name, {wrong}, {}, {}, history_};
    }
    const std::string& twin = promised.no_more_comparisons_than;
    violations broken =
        one.check_search(limits_, asked.key, search, one.latest.comparisons,
                         twin.empty() ? SIZE_MAX : seat_of(twin).latest.comparisons);
    if (broken.empty()) broken = one.check_step(limits_, expected_.keys().size(), may_change);
    if (!one.height && !promised.same_lists_as.empty()) {
      one.height = seat_of(promised.same_lists_as).height;
    }
    if (!broken.empty()) return failure{promised.name, broken, {}, {}, history_};
  }
  return std::nullopt;
}

std::optional<failure> lockstep::check_structure() {
  unchecked_steps_ = 0;
  for (seat& one : seats_) {
    const std::string& name = one.player->promised().same_lists_as;
    const seat* twin = name.empty() ? nullptr : &seat_of(name);
    if (auto failed = one.check_structure(limits_, expected_, twin)) {
      failed->requests = history_;
      return failed;
    }
  }
  return std::nullopt;
}

const seat& lockstep::seat_of(std::string_view name) const {
  for (const seat& one : seats_) {
    if (one.player->promised().name == name) return one;
  }
  throw std::invalid_argument("no subject named \"" + std::string(name) + "\" is taking part");
}

}  // namespace todolist::harness
