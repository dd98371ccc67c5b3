#include "harness/structure_check.h"

#include <algorithm>
#include <string>
#include <utility>

#include "harness/checks.h"

namespace todolist::harness {
namespace {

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

structure_check::structure_check(const bounds& limits, const model& right)
    : limits_(&limits),
      right_(&right),
      keys_(right.keys().begin(), right.keys().end()),
      queue_(right.queue()) {}

std::optional<failure> structure_check::operator()(subject& player, trace_lists& lists,
                                                   const trace_lists* of_twin) const {
  player.read_lists(lists);
  const bool differs = of_twin != nullptr && *of_twin != lists;
  violations broken;
  if (of_twin == nullptr || differs) {
    broken = check_lists(*limits_, lists, keys_);
    if (broken.empty() && limits_->structure() == kind::working) {
      broken = check_recency(*limits_, lists, right_->history());
    }
  }
  if (differs) broken.push_back(first_difference(*of_twin, lists, player.promised().same_lists_as));
  if (broken.empty()) broken = player.check_layout(queue_);
  if (broken.empty()) return std::nullopt;

  failure failed{
      .subject_name = player.promised().name, .broken = std::move(broken), .actual = lists};
  if (differs) failed.expected = *of_twin;
  return failed;
}

}  // namespace todolist::harness
