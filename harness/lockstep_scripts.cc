// The runner's steps through a script. The last subject performs it, alone, since no two reach
// their k-th fault point at the same moment. The others follow with the requests that it amounts
// to.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

#include "harness/lockstep.h"
#include "invariants/checker.h"

namespace todolist::invariants {
namespace {

enum class searches : std::uint8_t { never, once, once_after_a_hint, freely };

searches searches_of(call what) {
  using enum call;
  constexpr call never[] = {erase_at, extract_at, erase_range, erase_if,       swap,
                            copy,     move,       clear,       construct_copy, move_abroad};
  if (std::ranges::count(never, what) > 0) return searches::never;
  if (what == insert_hint || (what >= insert_right_hint && what <= insert_node_hint)) {
    return searches::once_after_a_hint;
  }
  return what <= at || what == lower_bound ? searches::once : searches::freely;
}

violations check_cost(const bounds& limits, call what, const search_facts& search,
                      std::size_t made) {
  constexpr std::size_t for_a_hint = 3;  // To find that it is wrong.
  switch (searches_of(what)) {
    case searches::never:
      if (made == 0) return {};
      return {
          {property::comparisons, no_list, {}, std::to_string(made) + " made, but none is due"}};
    case searches::once:
      return check_comparisons(limits, search, made);
    case searches::once_after_a_hint:
      return check_comparisons(limits, search, made - std::min(made, for_a_hint));
    default:
      return {};
  }
}

bool touches_spare(call what) { return what >= call::merge && what <= call::move; }

}  // namespace

std::optional<failure> lockstep::play(const script& played) {
  start_script(played.epsilon_choice);
  for (const operation& asked : played.operations) {
    if (auto failed = perform(asked)) return failed;
  }
  return check_structure();
}

void lockstep::start_script(std::uint8_t epsilon_choice) {
  performer* const player = subjects_.empty() ? nullptr : subjects_.back()->as_performer();
  if (player == nullptr) throw std::invalid_argument("the last subject cannot play a script");
  const script empty{epsilon_choice};
  start(request::start(subjects_.back()->promised().structure, empty.epsilon()));
  expected_ = expectation(limits_.structure(), player->has_values());
  stage_.emplace(player, empty);
}

std::optional<failure> lockstep::perform(const operation& asked) {
  stage_->played.operations.push_back(asked);
  seat& last = seats_.back();
  const request alike{asked.what == call::lower_bound ? verb::lower_bound : verb::find, asked.key};
  const search_facts search{last.player->height().value(), alike.action == verb::find,
                            expected().w_of_hit(alike), last.player->promised().compares};
  const std::size_t changes = expected_.changes;
  const bool is_present = expected_.main.elements.contains(asked.key);

  const outcome& done = stage_->latest =
      stage_->player->perform(asked, expected_.ticket_of_lower_bound(asked.key));
  if (done.threw) {
    expected_.apply_until(asked, done.size);
  } else if (const result right = expected_.apply(asked); done.returned != right) {
    return blame(last, {{property::answer,
                         no_list,
                         {},
                         "returned " + to_string(done.returned) + ", not " + to_string(right)}});
  }
  // An erase that finds its key tests whether a neighbour matches too.
  const std::size_t neighbours = limits_.structure() == kind::working ? 2 : 1;
  const bool tests_neighbours = asked.what == call::erase_key && is_present;
  violations broken =
      check_cost(limits_, asked.what, search,
                 done.comparisons - std::min(done.comparisons, tests_neighbours ? neighbours : 0));
  if (broken.empty()) broken = check_height(limits_, last.player->height().value(), done.size);
  if (!broken.empty()) return blame(last, broken);

  if (replaces_main(asked.what)) stage_->followed.reset();
  stage_->spare_unchecked |= touches_spare(asked.what);
  // A call on many elements counts as many steps, and an exception always calls for a look.
  unchecked_steps_ += schedule_.only_after_changes ? expected_.changes - changes : 1;
  return check_is_due() || done.fired || touches_spare(asked.what) || replaces_main(asked.what)
             ? check_structure()
             : std::nullopt;
}

bool lockstep::bring_up_followers() {
  const std::optional<trace>& route = expected_.main.route;
  if (!route) return false;
  for (std::size_t i = 0; i + 1 < seats_.size(); ++i) {
    subject& follower = *seats_[i].player;
    if (!stage_->followed) follower.answer(history_.front());
    for (std::size_t at = stage_->followed.value_or(0); at < route->size(); ++at) {
      follower.answer((*route)[at]);
    }
  }
  stage_->followed = route->size();
  return true;
}

std::optional<failure> lockstep::check_stage() {
  seat& last = seats_.back();
  performer& player = *stage_->player;
  violations broken = stage_->watch.check_container(player, expected_.main);
  if (broken.empty()) broken = stage_->watch.check_the_rest(player, expected_);
  if (!broken.empty()) return blame(last, broken);
  if (!std::exchange(stage_->spare_unchecked, false)) return std::nullopt;

  player.turn_around();
  read_expected(expected_.spare.set);
  std::optional<failure> failed = check_seat(last, expected_.spare.set, nullptr);
  if (!failed) broken = stage_->watch.check_container(player, expected_.spare);
  player.turn_around();
  if (!broken.empty()) failed = blame(last, broken);
  if (failed) failed->subject_name += ", as the spare,";
  return failed;
}

}  // namespace todolist::invariants
