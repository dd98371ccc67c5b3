// How elements leave a container: by erase, extract, clear, assignment or destruction.
//
// One rule covers them all. An element is taken out first, and is destroyed only when the container
// is whole again. So its destructor may use the container as any other code may.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/container/blindness.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/rank_marks.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::leaving {

template <class Core>
concept with_own_destroy =
    !standard_allocator<typename Core::allocator_type> &&
    requires(typename Core::allocator_type allocator, typename Core::value_type* element) {
      allocator.destroy(element);
    };

// Whether destroying an element, apart from freeing its box, may run the program's own code.
template <class Core>
concept with_destructors =
    with_own_destroy<Core> ||
    (!Core::elements::all_standard && !std::is_trivially_destructible_v<typename Core::value_type>);

template <class Core>
void note_departure([[maybe_unused]] Core& core, [[maybe_unused]] typename Core::slot gone,
                    [[maybe_unused]] const typename Core::cursor& next) noexcept {
  if constexpr (marks_boxes<Core>) {
    if (core.marks.any()) [[unlikely]] {
      core.marks.follow(gone.address(), internal::box_at(next));
    }
  }
}

// Takes out the element at `found`, and leaves `next` at the one after it. Precondition: the stock
// has what that needs.
template <class Core>
inline typename Core::slot remove(Core& core, typename Core::place& found,
                                  typename Core::cursor& next, stock& spares) noexcept {
  const typename Core::slot taken = internal::match_at(core.engine, found).slot();
  const marked_update<Core> update(core, found);
  next = core.engine.erase(found, spares);
  core.note_change();
  leaving::note_departure(core, taken, next);
  return taken;
}

// There is none if the allocator has meanwhile erased that element. A std::optional would be slow
// to compile for each type.
template <class Slot>
struct taken_element {
  bool exists;
  Slot slot;
};

// As remove, but it gets the blocks.
template <class Core>
inline taken_element<typename Core::slot> take(Core& core, typename Core::place& found,
                                               typename Core::cursor& next,
                                               supply_for<Core>& blocks) {
  if constexpr (!with_leaves<typename Core::engine_type>) {
    for (needs all; (all = core.engine.needs_to_erase(found, core.allocator))[0].count > 0;) {
      bookmark<Core> kept(core, core.engine.cursor_at(found));
      blocks.reserve(all);
      if (!kept.saw_change(core)) break;
      core.require_allocator_of(blocks.source());
      const auto [at, has_moved_on] = kept.place_in(core);
      next = at;
      if (has_moved_on) return {};
      core.engine.locate(at, found);
    }
  }
  return {true, leaving::remove(core, found, next, blocks)};
}

// Moves `at` on to the next element.
template <class Core>
inline taken_element<typename Core::slot> take_at(Core& core, typename Core::cursor& at,
                                                  supply_for<Core>& blocks) {
  internal::stop_unless(!at.at_end(), "the end iterator refers to no element");
  typename Core::place found;
  core.engine.locate(at, found);
  return leaving::take(core, found, at, blocks);
}

// Destructors that erase may nest deeply, so the update is kept out of the frame that calls them.
template <class Core>
TODOLIST_NEVER_INLINE taken_element<typename Core::slot> take_aside(Core& core,
                                                                    typename Core::cursor& at) {
  supply_for<Core> blocks(core.allocator);
  const auto taken = leaving::take_at(core, at, blocks);
  if (blocks.empty()) return taken;
  held_slot held(taken.slot, core.allocator);  // The search for `at` may throw.
  if (!taken.exists) held.release();
  at = internal::conclude(core, at, blocks).at;
  held.release();
  return taken;
}

template <class Core>
typename Core::node_type extract(Core& core, typename Core::cursor at) {
  supply_for<Core> blocks(core.allocator);
  const auto taken = leaving::take_at(core, at, blocks);
  return taken.exists ? core.handle_for(taken.slot) : typename Core::node_type();
}

template <class Core>
typename Core::node_type extract_key(Core& core, const typename Core::key_type& key) {
  typename Core::place found;
  if (!finding::locate(core, core.ask(key), found)) return {};
  supply_for<Core> blocks(core.allocator);
  typename Core::cursor next;
  const auto taken = leaving::take(core, found, next, blocks);
  return taken.exists ? core.handle_for(taken.slot) : typename Core::node_type();
}

template <class Core, class Sought>
typename Core::node_type extract_first_match(Core& core, const Sought& x) {
  const auto query = core.ask(x);
  const auto first = finding::bound(core, query);
  if (!finding::matches(core, query, first)) return {};
  return leaving::extract(core, first);
}

// Destroys an element that is in no container. Returns where `at` is afterwards.
template <class Core>
inline kept_place<Core> discard(Core& core, typename Core::slot doomed,
                                const typename Core::cursor& at) {
  // The destructor may assign to the container, and so replace its allocator.
  auto allocator = core.allocator;
  if constexpr (with_destructors<Core> || with_boxes<Core>) {
    return internal::across(core, at, [&] { doomed.destroy(allocator); });
  } else {
    doomed.destroy(allocator);
    return {at};
  }
}

// Returns the next element.
template <class Core>
typename Core::cursor erase(Core& core, typename Core::cursor at) {
  if constexpr (with_destructors<Core>) {
    const auto doomed = leaving::take_aside(core, at);
    return doomed.exists ? leaving::discard(core, doomed.slot, at).at : at;
  } else {
    supply_for<Core> blocks(core.allocator);
    const auto doomed = leaving::take_at(core, at, blocks);
    if (doomed.exists) at = leaving::discard(core, doomed.slot, at).at;
    return internal::conclude(core, at, blocks).at;
  }
}

template <class Core>
TODOLIST_NEVER_INLINE typename Core::slot take_first(Core& core) noexcept {
  supply_for<Core> blocks(core.allocator);
  return core.engine.take_first(blocks);
}

// A destructor may erase through a lasting iterator that it holds, so there the elements leave one
// by one, from the first. Elsewhere they all leave at once. This is out of line and keeps its frame
// small, since containers nest deeply.
template <class Core>
TODOLIST_NEVER_INLINE void destroy_all(Core& core) noexcept {
  do {
    core.forget_places();
    core.epoch.advance(true);
    auto allocator = core.allocator;
    if constexpr (with_lasting_cursors<typename Core::engine_type> && with_destructors<Core>) {
      leaving::take_first(core).destroy(allocator);
    } else {
      core.engine.drain(allocator);
    }
  } while (core.engine.size() > 0);  // A destructor may insert.
}

template <class Core>
void clear(Core& core) noexcept {
  if (internal::may_hold_something(core.engine)) leaving::destroy_all(core);
}

// Erases elements of one leaf, but no more than `most`. Returns how many, and moves `at` past them.
template <class Core>
std::size_t erase_run(Core& core, typename Core::cursor& at, std::size_t most) {
  using slot = typename Core::slot;
  supply_for<Core> blocks(core.allocator);
  std::array<slot, with_boxes<Core> ? 64 : 0> boxes;
  auto end = boxes.begin();
  std::size_t count = 0;
  {
    const marked_update<Core> update(core, at);
    count = core.engine.take_run(at, most, blocks, [&]([[maybe_unused]] slot taken) {
      if constexpr (with_boxes<Core>) *end++ = taken;
    });
  }
  core.note_change();
  for (auto gone = boxes.begin(); gone != end; ++gone) leaving::note_departure(core, *gone, at);
  auto allocator = core.allocator;
  const auto free_all = [&] {
    for (auto gone = boxes.begin(); gone != end; ++gone) gone->destroy(allocator);
    blocks.release();
  };
  if constexpr (with_boxes<Core> && !Core::has_marks) {
    // Nothing would tell if operator delete erased the next element, so the last key keeps the
    // place.
    held_slot last(*--end, allocator);
    const watch since = core.watch_changes();
    free_all();
    if (since.saw_change()) [[unlikely]] {
      at = finding::bound(core, core.ask(Core::elements::key(last.get().element())));
    }
    at = leaving::discard(core, last.release(), at).at;
  } else {
    at = internal::across(core, at, free_all).at;
  }
  return count;
}

// The first erase invalidates `last`. So the range ends by its count, which takes no comparison,
// for as long as nothing else changes the container. After that it ends at a bookmark.
template <bool ByRuns, class Core>
typename Core::cursor erase_counted(Core& core, typename Core::cursor at,
                                    const typename Core::cursor& last, std::size_t count) {
  bookmark<Core> stop(core, last);
  for (bool is_alone = true; is_alone && !at.at_end();) {
    if (count == 0) return at;
    const watch since = core.watch_changes();
    if constexpr (ByRuns) {
      count -= leaving::erase_run(core, at, count);
    } else {
      at = leaving::erase(core, at);
      --count;
    }
    is_alone = since.changes() == 1;
  }
  while (!at.at_end() && !stop.is_reached_by(core, at)) at = leaving::erase(core, at);
  return at;
}

template <class Core>
typename Core::cursor erase_range(Core& core, const typename Core::cursor& first,
                                  const typename Core::cursor& last) {
  if constexpr (checked_build) {
    for (auto step = first; !(step == last); step.advance()) {
      internal::require(!step.at_end(), "the end iterator refers to no element");
    }
  }
  if (first == last) return first;
  if constexpr (!with_destructors<Core>) {
    if (last.at_end() && first.at_begin()) {
      leaving::clear(core);
      return core.engine.end();
    }
  }
  constexpr bool by_runs = with_leaves<typename Core::engine_type> && !with_destructors<Core>;
  return leaving::erase_counted<by_runs>(core, first, last, finding::distance(core, first, last));
}

// The whole range is found first, since x may be part of an element in it.
template <class Core, class Query>
TODOLIST_RARE std::size_t erase_around(Core& core, Query query, typename Core::cursor match) {
  const auto [first, last] = finding::matches_around(core, query, match);
  const std::size_t count = finding::distance(core, first, last);
  leaving::erase_counted<false>(core, first, last, count);
  return count;
}

// Erases every element that matches, and returns how many there were.
template <class Core, class Sought>
std::size_t erase_matches(Core& core, const Sought& x) {
  const auto query = core.ask(x);
  if constexpr (finding::likely_one_match<Sought, Core>) {
    typename Core::place found;
    if (!finding::locate(core, query, found)) return 0;
    if constexpr (!decltype(query)::matches_once) {
      if (finding::may_match_more(query) && !finding::is_only_match(core, query, found))
          [[unlikely]] {
        return leaving::erase_around(core, query, core.engine.cursor_at(found));
      }
    }
    supply_for<Core> blocks(core.allocator);
    typename Core::cursor next;
    auto doomed = leaving::take(core, found, next, blocks);
    auto allocator = core.allocator;
    if (doomed.exists) doomed.slot.destroy(allocator);
    return doomed.exists ? 1 : 0;
  } else {
    const auto [first, last] = finding::all_matches(core, x);
    const std::size_t count = finding::distance(core, first, last);
    leaving::erase_range(core, first, last);
    return count;
  }
}

// Whether elements can leave with no code of the program's running, but for operator delete.
template <class Core>
concept leaving_unseen =
    with_leaves<typename Core::engine_type> && default_allocator<typename Core::allocator_type> &&
    plain_bytes<typename Core::value_type>;

// The count includes what the destructors erase, as the standard's difference of sizes does. But it
// is not thrown off by code that inserts.
template <class Core, class Predicate>
std::size_t erase_if(Core& core, Predicate& is_doomed) {
  std::size_t count = 0;
  if constexpr (leaving_unseen<Core>) {
    using shown = std::remove_reference_t<typename Core::iterator::reference>;
    if (core.can_work_in_bulk() &&
        internal::is_blind<shown>(is_doomed, core.engine.begin().element(), std::addressof(core))) {
      const auto judge = [&](shown& element) { return static_cast<bool>(is_doomed(element)); };
      const auto note_loss = [&](std::size_t lost) {
        count += lost;
        core.note_change();
        return core.watch_changes();
      };
      // A blind predicate cannot tell if it is asked about the survivors again.
      if (core.engine.sift(judge, core.allocator, note_loss)) return count;
    }
  }
  for (auto at = core.engine.begin(); !at.at_end();) {
    bool doomed = false;
    const auto judge = [&] { doomed = static_cast<bool>(is_doomed(*core.iterator_at(at))); };
    const kept_place<Core> judged = internal::across(core, at, judge);
    at = judged.at;
    if (judged.has_moved_on) continue;
    if (doomed) {
      const std::size_t old_size = core.engine.size();
      at = leaving::erase(core, at);
      count += core.engine.size() < old_size ? old_size - core.engine.size() : 1;
    } else {
      at.advance();
    }
  }
  return count;
}

}  // namespace todolist::internal::leaving
