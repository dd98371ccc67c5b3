// Points the checks at a container of any type.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/blocked_layout.h"
#include "todolist/verify/layouts/linked_layout.h"
#include "todolist/verify/layouts/packed_layout.h"
#include "todolist/verify/layouts/working_layout.h"
#include "todolist/verify/snapshot.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

// One of the library's containers, or a class derived from one.
template <class Container>
concept todolist_container = requires(const Container& set) { invariants::engine_of(set); };

template <class Container>
using layout_for = layout_of<
    std::remove_cvref_t<decltype(invariants::engine_of(std::declval<const Container&>()))>>;

template <class Container>
keys_of<Container> keys_in(const Container& set) {
  if constexpr (requires { set.key_comp(); }) {
    return keys_of<Container>(set.key_comp());
  } else {
    return keys_of<Container>(linked_layout::key_comp(invariants::engine_of(set)));
  }
}

template <class Container>
snapshot snapshot_of(const Container& set, const any_keys& keys) {
  snapshot seen;
  seen.size = set.size();
  for (const auto& element : set) seen.contents.push_back(keys.key_in(std::addressof(element)));
  for (int i = 0, h = set.height(); i <= h; ++i) {
    auto& list = seen.lists.emplace_back();
    for (const auto& key : set.level(i))
      list.push_back(static_cast<const void*>(std::addressof(key)));
  }
  return seen;
}

// The layout's check goes first, since only it can follow a broken link safely.
template <class Container>
violations check_container(const Container& set, const any_keys& keys) {
  layout_findings layout(&keys);
  layout_for<Container>::check(set, layout);
  if (!layout.is_safe_to_walk()) return layout_violations(layout, {}, keys);
  const bounds limits(layout_for<Container>::structure, set.get_epsilon().value());
  const snapshot seen = invariants::snapshot_of(set, keys);
  violations found = check_snapshot(limits, seen, layout, keys);
  for (const violation& one : layout_violations(layout, seen, keys)) found.push_back(one);
  return found;
}

}  // namespace todolist::invariants
