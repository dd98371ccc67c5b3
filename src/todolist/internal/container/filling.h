// Fills an empty container from sorted elements, with no comparison.
//
// An engine with leaves takes each element as it is made. Any other needs to see them all first.
// Only constructors fill, so if one throws, the core's destructor finds whatever was left in it.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>

#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/slot_buffer.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/ordering.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal::filling {

template <class Core>
void require_sorted(const Core& core) {
  const typename Core::key_type* previous = nullptr;
  for (auto at = core.engine.begin(); !at.at_end(); at.advance()) {
    const auto& key = Core::elements::key(at.element());
    internal::require(previous == nullptr || internal::before(core.compare, *previous, key),
                      "sorted_unique input is not sorted and unique");
    previous = std::addressof(key);
  }
}

template <class Core, class Iterator>
void assign_sorted(Core& core, Iterator first, Iterator last) {
  using slot = typename Core::slot;
  constexpr bool has_leaves = with_leaves<typename Core::engine_type>;
  const auto busy = core.guard.changing();
  std::size_t expected = 0;
  if constexpr (std::forward_iterator<Iterator>) {
    expected = static_cast<std::size_t>(std::distance(first, last));
    core.prepare_to_hold(expected);
  }
  if constexpr (has_leaves && std::forward_iterator<Iterator>) {
    bool started = false;
    core.engine.fill(expected, core.allocator, [&] {
      // Stepping may throw too, and must not do so while a slot is in hand.
      if (std::exchange(started, true)) ++first;
      return internal::make_slot<slot>(core.allocator, *first);
    });
  } else {
    slot_buffer<slot, typename Core::allocator_type> made(core.allocator, expected);
    for (; first != last; ++first) made.append(*first);
    core.prepare_to_hold(made.slots().size());
    if constexpr (has_leaves) {
      core.engine.fill(made.slots().size(), core.allocator, [&] { return made.release_first(); });
    } else {
      core.engine.assign(made.slots(), core.allocator);
      made.release();
    }
  }
  core.epoch.advance(core.engine.size() == 0);
  if constexpr (checked_build) filling::require_sorted(core);
}

template <class Core, class Pass>
TODOLIST_NEVER_INLINE void mirror_all(Core& core, const Core& other, Pass pass) {
  using slot = typename Core::slot;
  const auto busy = core.guard.changing();
  const auto other_busy = other.guard.reading();
  core.prepare_to_hold(other.engine.size());
  if constexpr (with_leaves<typename Core::engine_type>) {
    core.engine.fill_like(other.engine, core.allocator, [&](typename Core::value_type& element) {
      return internal::make_slot<slot>(core.allocator, pass(element));
    });
  } else {
    slot_buffer<slot, typename Core::allocator_type> made(core.allocator, other.engine.size());
    for (auto at = other.engine.begin(); !at.at_end(); at.advance()) {
      made.append(pass(at.element()));
    }
    core.engine.assign_like(other.engine, made.slots(), core.allocator);
    made.release();
  }
  core.epoch.advance(core.engine.size() == 0);
}

// With pass(element) for each element of `other`.
template <class Core, class Pass>
void mirror(Core& core, const Core& other, Pass pass) {
  if (internal::may_hold_something(other.engine)) filling::mirror_all(core, other, pass);
}

}  // namespace todolist::internal::filling
