#include "harness/seat.h"

#include <algorithm>
#include <string>
#include <utility>

#include "harness/checks.h"
#include "harness/full_search.h"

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

std::vector<trace_key> without_repeats(const std::vector<trace_key>& keys) {
  std::vector<trace_key> firsts;
  for (const trace_key key : keys) {
    if (std::ranges::find(firsts, key) == firsts.end()) firsts.push_back(key);
  }
  return firsts;
}

// A layout may leave out a comparison whose answer it has, and a working hit may stop early.
violations check_search_path(const trace_lists& lists, kind structure, trace_key x,
                             bool tests_equality, const std::vector<trace_key>& compared) {
  std::vector<trace_key> predicted;
  for (const comparison& made : full_search(lists, structure, request::lower_bound(x))) {
    predicted.push_back(made.key);
  }
  predicted = without_repeats(predicted);
  const std::vector<trace_key> actual = without_repeats(compared);
  const bool may_stop =
      structure == kind::working && tests_equality && std::ranges::binary_search(lists.back(), x);
  if (may_stop && actual.size() < predicted.size()) predicted.resize(actual.size());
  if (actual == predicted) return {};
  const std::string text = to_string(trace_lists{actual}) + ", but the lists lead past " +
                           to_string(trace_lists{predicted});
  return {{property::search_path, no_list, {std::to_string(x)}, "compared with " + text}};
}

}  // namespace

std::string to_string(const failure& failed) {
  std::string text = "# " + failed.subject_name + " fails at the end of this " +
                     (failed.operations ? "script.\n" : "trace.\n");
  for (const violation& one : failed.broken) text += "# " + to_string(one) + '\n';
  if (failed.expected) text += "# expected " + to_string(*failed.expected) + '\n';
  if (failed.actual) text += "# actual   " + to_string(*failed.actual) + '\n';
  return text + (failed.operations ? to_string(*failed.operations) : to_string(failed.requests));
}

violations seat::check_search(const bounds& limits, trace_key x, search_facts search,
                              std::size_t made, std::size_t by_twin) const {
  search.height = height.value_or(search.height);
  search.compares = player->promised().compares;
  violations broken = check_comparisons(limits, search, made);
  if (made > by_twin) {
    const std::string twins =
        player->promised().no_more_comparisons_than + " made " + std::to_string(by_twin);
    broken.push_back(
        {property::comparisons, no_list, {}, std::to_string(made) + " made, but " + twins});
  }
  const std::vector<trace_key>* compared = player->compared_keys();
  if (!broken.empty() || compared == nullptr || !lists_are_current) return broken;
  return check_search_path(lists, limits.structure(), x, search.tests_equality, *compared);
}

violations seat::check_step(const bounds& limits, std::size_t size, bool may_have_changed) {
  if (may_have_changed) lists_are_current = false;
  height = player->height();
  return height ? check_height(limits, *height, size) : violations();
}

std::optional<failure> seat::check_structure(const bounds& limits, const model& right,
                                             const seat* twin) {
  player->read_lists(lists);
  lists_are_current = true;
  height = static_cast<int>(lists.size()) - 1;

  const terms& promised = player->promised();
  const bool differs = twin != nullptr && twin->lists != lists;
  violations broken;
  if (twin == nullptr || differs) {
    broken = check_lists(limits, lists, {right.keys().begin(), right.keys().end()},
                         promised.has_equal_keys);
    if (broken.empty() && limits.structure() == kind::working) {
      broken = check_recency(limits, lists, right.history());
    }
  }
  if (differs) broken.push_back(first_difference(twin->lists, lists, promised.same_lists_as));
  if (broken.empty()) broken = player->check_layout(right.queue());
  if (broken.empty()) return std::nullopt;

  failure failed{.subject_name = promised.name, .broken = std::move(broken), .actual = lists};
  if (differs) failed.expected = twin->lists;
  return failed;
}

}  // namespace todolist::harness
