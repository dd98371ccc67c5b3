// Points the checks at a container of any type.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/comparator_trial.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/blocked_layout.h"
#include "todolist/verify/layouts/linked_layout.h"
#include "todolist/verify/layouts/packed_layout.h"
#include "todolist/verify/layouts/working_layout.h"
#include "todolist/verify/properties.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

// All that the checks read out of a container.
struct snapshot {
  layout_findings layout;
  std::size_t size = 0;                 // as size() has it
  std::vector<const void*> contents{};  // the keys, as iteration meets them
  lists_of<const void*> lists{};

  // Or the number of keys, if this is a copy of one.
  int index_of(const void* key) const {
    return static_cast<int>(std::find(contents.begin(), contents.end(), key) - contents.begin());
  }
};

inline violations check_snapshot(const bounds& limits, const snapshot& seen, const any_keys& keys,
                                 std::vector<const void*>& named) {
  violations found;
  if (seen.layout.is_safe_to_walk()) {
    found = check_properties(limits, seen.lists, seen.contents, keys, keys.may_be_equal(), &named);
    const auto expect_all = [&](property rule, const char* counter, std::size_t count) {
      if (count == seen.contents.size()) return;
      found.push_back({rule, no_list, {}, counter + std::to_string(count)});
      found.back().detail += " keys, but iteration meets " + std::to_string(seen.contents.size());
    };
    expect_all(property::contents, "size() counts ", seen.size);
    if (limits.structure() == kind::working)
      expect_all(property::layout, "Q has ", seen.layout.queue().size());
  }
  for (auto [fault, element] : seen.layout.findings()) {
    if (element != nullptr && seen.layout.is_safe_to_walk()) {
      const void* const key = keys.key_in(element);
      fault.place = "element " + std::to_string(seen.index_of(key));
      if (std::string text = keys.text(key); !text.empty()) fault.keys.push_back(text);
    }
    found.push_back(std::move(fault));
  }
  return found;
}

// Each key meets its neighbours. The suspects meet all the keys, and so does an even sample, which
// is every key of a small container.
inline violations try_comparator(const snapshot& seen, const any_keys& keys,
                                 const std::vector<const void*>& suspects) {
  std::vector<operand> all;
  for (const void* key : seen.contents)
    all.push_back({key, operand::element, static_cast<int>(all.size())});
  const auto n = std::ssize(all);
  const auto step = std::max<std::ptrdiff_t>(1, std::min(n / 2, n * n / 4096));
  comparator_trial trial(keys);
  for (auto x = all.begin(); x != all.end(); ++x) {
    trial.examine(*x, x, std::ranges::next(x, 3, all.end()));
    if ((x - all.begin()) % step == 0 || x + 1 == all.end())
      trial.examine(*x, all.begin(), all.end());
  }
  for (const void* key : suspects) {
    const int index = seen.index_of(key);
    trial.examine({key, index < n ? operand::element : operand::copy, index}, all.begin(),
                  all.end());
  }
  return trial.verdict();
}

// The library's own class: Container itself, or the base of a class whose members may mean
// anything.
template <class Container>
auto library_class_of() {
  static_assert(
      requires(const Container& set) { invariants::engine_of(set); },
      "todolist: the checker takes one of the library's containers, or a class that is publicly "
      "derived from one");
  if constexpr (requires(const Container& set) { invariants::self_of(set); }) {
    return decltype(invariants::self_of(std::declval<const Container&>()))();
  } else {
    return std::remove_cvref<decltype(invariants::engine_of(std::declval<const Container&>()))>();
  }
}
template <class Container>
using library_class = typename decltype(invariants::library_class_of<Container>())::type;

template <class Container>
using layout_for = layout_of<
    std::remove_cvref_t<decltype(invariants::engine_of(std::declval<const Container&>()))>>;

template <class Container>
auto comparator_of(const Container& set) {
  if constexpr (requires { set.key_comp(); }) {
    return set.key_comp();
  } else {
    return linked_layout::key_comp(invariants::engine_of(set));
  }
}

// The layout's check goes first, since only it can follow a broken link safely.
template <class Container>
snapshot snapshot_of(const Container& set, const any_keys& keys) {
  snapshot seen{layout_findings(&keys), set.size()};
  layout_for<Container>::check(set, seen.layout);
  if (!seen.layout.is_safe_to_walk()) return seen;
  for (const auto& element : set) seen.contents.push_back(keys.key_in(std::addressof(element)));
  for (int i = 0, h = set.height(); i <= h; ++i) {
    auto& list = seen.lists.emplace_back();
    for (const auto& key : set.level(i))
      list.push_back(static_cast<const void*>(std::addressof(key)));
  }
  return seen;
}

// The checks trust the comparator, so what they find stands only if it survives a trial.
template <class Container>
violations check_container(const Container& set, const any_keys& keys, bool always_try = false) {
  const bounds limits(layout_for<Container>::structure, set.get_epsilon().value());
  const snapshot seen = invariants::snapshot_of(set, keys);
  std::vector<const void*> suspects;
  violations found = check_snapshot(limits, seen, keys, suspects);
  if (found.empty() && !always_try) return found;
  if (violations verdict = try_comparator(seen, keys, suspects); !verdict.empty()) return verdict;
  if (found.empty() ||
      found == check_snapshot(limits, invariants::snapshot_of(set, keys), keys, suspects))
    return found;
  found.resize(1);
  found[0].broken = property::order;
  found[0].detail = "the comparator changes its answers: a second look here finds something else";
  return found;
}

// With no history of calls, keys that are out of order cannot show who put them so.
template <class Container>
violations check_with_comparator(const Container& set) {
  const keys_of<Container> keys(invariants::comparator_of(set));
  violations found = invariants::check_container(set, keys, /*always_try=*/true);
  for (violation& one : found) {
    if (one.detail == "not increasing")
      one.detail += ", so a key has changed or the comparator is inconsistent";
  }
  // A NaN that comes first keeps out all the keys that could show it up.
  if constexpr (std::is_floating_point_v<typename Container::key_type>) {
    if (!found.empty() || set.size() != 1) return found;
    using number = typename Container::key_type;
    const void* const only = keys.key_in(std::addressof(*set.begin()));
    const number zero = 0;
    const number one = 1;
    if (std::isnan(*static_cast<const number*>(only)) && keys.alike(only, &zero) &&
        keys.alike(only, &one) && !keys.alike(&zero, &one)) {
      found.push_back({property::order,
                       no_list,
                       {keys.text(only)},
                       "the comparator matches this key with both 0 and 1"});
    }
  }
  return found;
}

}  // namespace todolist::invariants
