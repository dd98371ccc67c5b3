#include "harness/script_runner.h"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "harness/checks.h"
#include "harness/structure_check.h"

namespace todolist::harness {
namespace {

violations check_cost(const bounds& limits, call what, const search_facts& search,
                      std::size_t made) {
  constexpr std::size_t for_a_hint = 3;  // To find that it is wrong.
  switch (traits_of(what).cost) {
    case searches::never:
      if (made == 0) return {};
      return {
          {property::comparisons, no_list, {}, std::to_string(made) + " made, but none is due"}};
    case searches::once:
      return check_comparisons(limits, search, made);
    case searches::after_a_hint:
      return check_comparisons(limits, search, made - std::min(made, for_a_hint));
    default:
      return {};
  }
}

}  // namespace

script_runner::script_runner(subjects all, check_schedule schedule) : schedule_(schedule) {
  if (!all.empty()) player_ = all.back()->as_performer();
  if (player_ == nullptr) throw std::invalid_argument("the last subject cannot play a script");
  tested_ = std::move(all.back());
  all.pop_back();

  const terms& promised = tested_->promised();
  if (promised.same_lists_as.empty()) return;
  const auto twin = std::ranges::find_if(all, [&](const auto& one) {
    return one->promised().name == promised.same_lists_as &&
           one->promised().structure == promised.structure;
  });
  if (twin == all.end()) throw std::invalid_argument(promised.name + " must come after its twin");
  twin_ = std::move(*twin);
}

std::optional<failure> script_runner::play(const script& played) {
  start(played.epsilon_choice);
  for (const operation& asked : played.operations) {
    if (auto failed = step(asked)) return failed;
  }
  return check_structure();
}

void script_runner::start(std::uint8_t epsilon_choice) {
  played_ = {epsilon_choice};
  const request first = start_request();
  tested_->answer(first);
  limits_ = bounds(first.structure, first.eps);
  expected_ = expectation(first.structure, player_->has_values());
  watch_ = {};
  followed_.reset();
  unchecked_steps_ = 1;
  spare_unchecked_ = true;
}

std::optional<failure> script_runner::step(const operation& asked) {
  played_.operations.push_back(asked);
  const std::size_t changes = expected_.changes;
  if (auto failed = blame(check_call(asked))) return failed;

  if (replaces_main(asked.what)) followed_.reset();
  spare_unchecked_ |= touches_spare(asked.what);
  // A call on many elements counts as many steps.
  unchecked_steps_ += schedule_.only_after_changes ? expected_.changes - changes : 1;
  const bool is_due = schedule_.is_due(unchecked_steps_, expected_.main.elements.size()) ||
                      latest_.fired || touches_spare(asked.what) || replaces_main(asked.what);
  return is_due ? check_structure() : std::nullopt;
}

// Has the call made, and checks what it returned, its comparisons and the height that it left.
violations script_runner::check_call(const operation& asked) {
  const request alike{asked.what == call::lower_bound ? verb::lower_bound : verb::find, asked.key};
  const search_facts search{tested_->height().value(), alike.action == verb::find,
                            expected_.main.set.w_of_hit(alike), tested_->promised().compares};
  const bool is_present = expected_.main.elements.contains(asked.key);

  latest_ = player_->perform(asked, expected_.ticket_of_lower_bound(asked.key));
  if (latest_.threw) {
    expected_.apply_until(asked, latest_.size);
  } else if (const result right = expected_.apply(asked); latest_.returned != right) {
    return {{property::answer,
             no_list,
             {},
             "returned " + to_string(latest_.returned) + ", not " + to_string(right)}};
  }
  // An erase that finds its key tests whether a neighbour matches too.
  const std::size_t neighbours = limits_.structure() == kind::working ? 2 : 1;
  const std::size_t excused = asked.what == call::erase_key && is_present ? neighbours : 0;
  const violations broken = check_cost(
      limits_, asked.what, search, latest_.comparisons - std::min(latest_.comparisons, excused));
  return broken.empty() ? check_height(limits_, tested_->height().value(), latest_.size) : broken;
}

std::optional<failure> script_runner::check_structure() {
  unchecked_steps_ = 0;
  std::optional<failure> failed = check_main();
  if (!failed && std::exchange(spare_unchecked_, false)) failed = check_spare();
  if (failed) failed->operations = played_;
  return failed;
}

std::optional<failure> script_runner::check_main() {
  const structure_check check(limits_, expected_.main.set);
  const std::optional<trace>& route = expected_.main.route;
  const bool has_twin = twin_ != nullptr && route.has_value();
  if (has_twin) {
    bring_up_twin(*route);
    if (auto failed = check(*twin_, twin_lists_, nullptr)) return failed;
  }
  if (auto failed = check(*tested_, lists_, has_twin ? &twin_lists_ : nullptr)) return failed;
  if (auto failed = blame(watch_.check_container(*player_, expected_.main))) return failed;
  return blame(watch_.check_the_rest(*player_, expected_));
}

std::optional<failure> script_runner::check_spare() {
  player_->turn_around();
  auto failed = structure_check(limits_, expected_.spare.set)(*tested_, lists_, nullptr);
  if (!failed) failed = blame(watch_.check_container(*player_, expected_.spare));
  player_->turn_around();
  if (failed) failed->subject_name += ", as the spare,";
  return failed;
}

void script_runner::bring_up_twin(const trace& route) {
  if (!followed_) twin_->answer(start_request());
  for (std::size_t at = followed_.value_or(0); at < route.size(); ++at) twin_->answer(route[at]);
  followed_ = route.size();
}

std::optional<failure> script_runner::blame(violations broken) const {
  if (broken.empty()) return std::nullopt;
  return failure{
      .subject_name = tested_->promised().name, .broken = std::move(broken), .operations = played_};
}

request script_runner::start_request() const {
  return request::start(tested_->promised().structure, played_.epsilon());
}

}  // namespace todolist::harness
