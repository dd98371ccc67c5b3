// Fills an empty container from sorted elements, with no search.
//
// An engine with leaves takes each element as it is made. Any other needs to see them all first.
// Only constructors fill, so if one throws, the core's destructor finds whatever was left in it.
// The program's code may read either container meanwhile. A change to one stops the program, as
// half a copy cannot follow it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>

#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/slot_buffer.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/revision.h"

namespace todolist::internal::filling {

// Lets only accesses pass, which move no element.
template <class Core>
class left_alone {
 public:
  explicit left_alone(const Core& core) noexcept : core_(core), updates_(core.updates()) {}

  void confirm() const noexcept {
    internal::stop_unless(core_.updates() == updates_, changed_while_filled);
  }

 private:
  const Core& core_;
  std::uint32_t updates_;
};

template <class Core>
using buffer_for = slot_buffer<typename Core::slot, typename Core::allocator_type>;

// For an engine without leaves.
template <class Core, class Confirm>
void assign(Core& core, buffer_for<Core>& made, const typename Core::engine_type* model,
            const Confirm& confirm) {
  const auto planned = core.engine.plan_assignment(made.slots().size(), model, core.allocator);
  supply_for<Core> blocks(core.allocator);
  blocks.reserve(core.engine.needs_of(planned));
  confirm();
  core.engine.assign(planned, made.slots(), model, blocks);
  made.release();
  core.note_change();
}

// Makes the elements of a range, and compares each with the last while both are in the cache.
template <class Core, class Iterator>
struct sorted_maker {
  using slot = typename Core::slot;

  Core& core;
  Iterator at;
  left_alone<Core> target{core};
  std::optional<slot> previous{};

  slot operator()() {
    held_slot held(internal::make_slot<slot>(core.allocator, *at), core.allocator);
    target.confirm();
    if (previous) require_after(*previous, core.ask(key_of{held.get()}.key()));
    ++at;
    target.confirm();
    return previous.emplace(held.release());
  }

  static void require_after(const slot& earlier, const auto& query) {
    if constexpr (Core::has_equal_keys) {
      if (!query.precedes(key_of{earlier})) return;
      internal::fail<std::invalid_argument>("sorted_equivalent input is not sorted");
    } else if (!query.passes(key_of{earlier})) [[unlikely]] {
      internal::fail<std::invalid_argument>("sorted_unique input is not sorted and unique");
    }
  }

  struct key_of {
    const slot& held;
    const auto& key() const noexcept { return Core::elements::key(held.element()); }
  };
};

template <class Core, class Iterator>
void assign_sorted(Core& core, Iterator first, Iterator last) {
  constexpr bool has_leaves = with_leaves<typename Core::engine_type>;
  sorted_maker<Core, Iterator> make_slot{core, first};
  std::size_t expected = 0;
  if constexpr (std::forward_iterator<Iterator>) {
    expected = static_cast<std::size_t>(std::distance(first, last));
    core.prepare_to_hold(expected);
  }
  if constexpr (has_leaves && std::forward_iterator<Iterator>) {
    core.engine.fill(expected, core.allocator, make_slot);
    core.note_change();
  } else {
    buffer_for<Core> made(core.allocator);
    made.reserve(expected);
    while (make_slot.at != last) made.append(make_slot);
    core.prepare_to_hold(made.slots().size());
    const auto confirm = [&] { make_slot.target.confirm(); };
    if constexpr (has_leaves) {
      core.engine.fill(made.slots().size(), core.allocator, [&] {
        confirm();
        return made.release_first();
      });
      core.note_change();
    } else {
      filling::assign(core, made, nullptr, confirm);
    }
  }
}

template <class Core, class Pass>
TODOLIST_NEVER_INLINE void mirror_all(Core& core, const Core& other, Pass pass) {
  const auto confirm = [target = left_alone(core), source = left_alone(other)] {
    target.confirm();
    source.confirm();
  };
  const auto make_slot = [&core, pass, confirm](typename Core::value_type& element) {
    const auto made = internal::make_slot<typename Core::slot>(core.allocator, pass(element));
    confirm();
    return made;
  };
  core.prepare_to_hold(other.engine.size());
  if constexpr (with_leaves<typename Core::engine_type>) {
    core.engine.fill_like(other.engine, other.watch_changes(), core.allocator, make_slot);
    confirm();
    core.note_change();
  } else {
    buffer_for<Core> made(core.allocator);
    made.reserve(other.engine.size());
    confirm();
    for (auto at = other.engine.begin(); !at.at_end(); at.advance()) {
      const auto make_next = [&] { return make_slot(at.element()); };
      made.append(make_next);
    }
    filling::assign(core, made, std::addressof(other.engine), confirm);
  }
}

// With pass(element) for each element of `other`.
template <class Core, class Pass>
void mirror(Core& core, const Core& other, Pass pass) {
  if (internal::may_hold_something(other.engine)) filling::mirror_all(core, other, pass);
}

}  // namespace todolist::internal::filling
