// A subject that is taking part in a trace or a script, and the checks that each step gets in both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "harness/checks.h"
#include "harness/script.h"
#include "harness/subject.h"

namespace todolist::harness {

// When to check a whole structure, which takes linear time. With n > always_up_to keys, the check
// comes once in every n × steps_per_key steps, rounded down.
struct check_schedule {
  std::size_t always_up_to = SIZE_MAX;
  double steps_per_key = 1;
  bool only_after_changes = false;  // Whether a step that should change nothing goes uncounted.

  bool is_due(std::size_t unchecked_steps, std::size_t n) const {
    const auto spacing = static_cast<std::size_t>(static_cast<double>(n) * steps_per_key);
    return unchecked_steps > 0 && (n <= always_up_to || unchecked_steps >= spacing);
  }
};

struct failure {
  std::string subject_name;
  violations broken;
  std::optional<trace_lists> expected{};  // The twin's lists, if they differ from the subject's.
  std::optional<trace_lists> actual{};    // The subject's lists, if the fault was found in them.
  trace requests{};                       // From the latest start to the request that failed.
  std::optional<script> operations{};     // In place of the requests, if a script failed.
};

// Comments that name the subject and what it broke, and then the trace or the script.
inline std::string to_string(const failure& failed) {
  std::string text = "# " + failed.subject_name + " fails at the end of this " +
                     (failed.operations ? "script.\n" : "trace.\n");
  for (const violation& one : failed.broken) text += "# " + to_string(one) + '\n';
  if (failed.expected) text += "# expected " + to_string(*failed.expected) + '\n';
  if (failed.actual) text += "# actual   " + to_string(*failed.actual) + '\n';
  return text + (failed.operations ? to_string(*failed.operations) : to_string(failed.requests));
}

struct seat {
  subject* player = nullptr;
  reply latest{};
  std::optional<int> height{};  // Now, if known.
  trace_lists lists{};
  bool lists_are_current = false;

  // A search for x made so many comparisons: they must be within the bound, no more than the
  // twin's, and along the lists. It comes first, since it needs the height and lists from before.
  violations check_search(const bounds& limits, trace_key x, search_facts search, std::size_t made,
                          std::size_t by_twin) const {
    const terms& promised = player->promised();
    search.height = height.value_or(search.height);
    search.compares = promised.compares;
    violations broken = check_comparisons(limits, search, made);
    if (made > by_twin) {
      const std::string twins =
          promised.no_more_comparisons_than + " made " + std::to_string(by_twin);
      broken.push_back(
          {property::comparisons, no_list, {}, std::to_string(made) + " made, but " + twins});
    }
    const std::vector<trace_key>* compared = player->compared_keys();
    if (!broken.empty() || compared == nullptr || !lists_are_current) return broken;
    return check_search_path(lists, limits.structure(), x, search.tests_equality, *compared);
  }

  // A step has left `size` keys, and the height must suit them.
  violations check_step(const bounds& limits, std::size_t size, bool may_have_changed) {
    if (may_have_changed) lists_are_current = false;
    height = player->height();
    return height ? check_height(limits, *height, size) : violations();
  }

  // Reads the lists, and holds them to the Properties, or to those of a twin that has passed. Then
  // the layout's own check. The caller adds the steps that led to a failure.
  std::optional<failure> check_structure(const bounds& limits, const model& right,
                                         const seat* twin = nullptr) {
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
    if (differs) broken.push_back(lowest_difference(twin->lists, lists, promised.same_lists_as));
    if (broken.empty()) broken = player->check_layout(right.queue());
    if (broken.empty()) return std::nullopt;

    failure failed{.subject_name = promised.name, .broken = std::move(broken), .actual = lists};
    if (differs) failed.expected = twin->lists;
    return failed;
  }
};

}  // namespace todolist::harness
