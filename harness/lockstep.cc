#include "harness/lockstep.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "invariants/checker.h"

namespace todolist::invariants {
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
violations check_search_path(const trace_lists& lists, trace_key x, bool may_stop_at_x,
                             const std::vector<trace_key>& compared) {
  std::vector<trace_key> predicted = without_repeats(search_path(lists, x));
  const std::vector<trace_key> actual = without_repeats(compared);
  if (may_stop_at_x && actual.size() < predicted.size()) predicted.resize(actual.size());
  if (actual == predicted) return {};
  return {{property::search_path,
           no_list,
           {std::to_string(x)},
           "compared with " + to_string(trace_lists{actual}) + ", but the lists lead past " +
               to_string(trace_lists{predicted})}};
}

violation first_difference(const trace_lists& expected, const trace_lists& actual,
                           const std::string& twin) {
  if (expected.size() != actual.size()) {
    return {property::same_lists,
            no_list,
            {},
            std::to_string(actual.size()) + " lists, but " + twin + " has " +
                std::to_string(expected.size())};
  }
  const auto [theirs, ours] = std::mismatch(expected.begin(), expected.end(), actual.begin());
  const auto [wanted, got] = std::ranges::mismatch(*theirs, *ours);
  const bool missing = got == ours->end() || (wanted != theirs->end() && *wanted < *got);
  return {property::same_lists,
          static_cast<int>(ours - actual.begin()),
          {std::to_string(missing ? *wanted : *got)},
          (missing ? "missing, unlike in " : "present, unlike in ") + twin};
}

}  // namespace

std::string explanation_of(const failure& failed) {
  std::string text = "# " + failed.subject_name + " fails at the end of this " +
                     (failed.operations ? "script.\n" : "trace.\n");
  for (const violation& one : failed.broken) text += "# " + to_string(one) + '\n';
  if (failed.expected) text += "# expected " + to_string(*failed.expected) + '\n';
  if (failed.actual) text += "# actual   " + to_string(*failed.actual) + '\n';
  return text;
}

std::string to_string(const failure& failed) {
  return explanation_of(failed) +
         (failed.operations ? to_string(*failed.operations) : to_string(failed.requests));
}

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
  return check_is_due() ? check_structure() : std::nullopt;
}

bool lockstep::check_is_due() const {
  if (unchecked_steps_ == 0) return false;
  const std::size_t n = expected().keys().size();
  return n <= schedule_.always_up_to ||
         static_cast<double>(unchecked_steps_) >= static_cast<double>(n) * schedule_.steps_per_key;
}

std::optional<failure> lockstep::quick_step(const request& asked) {
  if (asked.action == verb::start) {
    start(asked);
    return std::nullopt;
  }
  if (history_.empty() || stage_) start(request::start(default_kind, default_epsilon));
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
  expected_ = expectation(asked.structure);
  stage_.reset();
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
  const int tallest = limits_.least_height(expected().keys().size()) + 1;
  const search_facts search{tallest, asked.action != verb::lower_bound, expected().w_of_hit(asked)};
  const reply right = expected_.main.set.apply(asked);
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
      append(broken, check_height(limits_, *one.height, expected().keys().size()));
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
    append(broken, check_search_path(one.lists, asked.key, search.w.has_value(), *compared));
  }
  return broken;
}

std::optional<failure> lockstep::check_structure() {
  unchecked_steps_ = 0;
  read_expected(expected());
  const bool with_twins = !stage_ || bring_up_followers();
  for (seat& one : seats_) {
    if (!with_twins && &one != &seats_.back()) continue;
    const std::string& name = one.player->promised().same_lists_as;
    const seat* twin = with_twins && !name.empty() ? &seat_of(name) : nullptr;
    if (twin != nullptr && twin >= &one) {
      throw std::invalid_argument(one.player->promised().name + " must come after its twin");
    }
    if (auto failed = check_seat(one, expected(), twin)) return failed;
  }
  return stage_ ? check_stage() : std::nullopt;
}

void lockstep::read_expected(const model& right) {
  keys_.assign(right.keys().begin(), right.keys().end());
  queue_ = right.queue();
}

std::optional<failure> lockstep::check_seat(seat& one, const model& right, const seat* twin) {
  one.player->read_lists(one.lists);
  one.lists_are_current = true;
  one.height = static_cast<int>(one.lists.size()) - 1;

  const bool differs = twin != nullptr && twin->lists != one.lists;
  violations broken;
  if (twin == nullptr || differs) {  // The twin's lists have passed already.
    broken = check_lists(limits_, one.lists, keys_);
    if (broken.empty() && limits_.structure() == kind::working) {
      broken = check_recency(limits_, one.lists, right.history());
    }
  }
  if (differs) {
    broken.push_back(first_difference(twin->lists, one.lists, twin->player->promised().name));
  }
  if (broken.empty()) broken = one.player->check_layout(queue_);
  if (broken.empty()) return std::nullopt;

  failure failed = blame(one, broken);
  failed.actual = one.lists;
  if (differs) failed.expected = twin->lists;
  return failed;
}

failure lockstep::blame(const seat& one, violations broken) const {
  failure failed{one.player->promised().name, std::move(broken), {}, {}, history_};
  if (stage_) failed.operations = stage_->played;
  return failed;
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

}  // namespace todolist::invariants
