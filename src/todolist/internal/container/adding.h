// How single elements enter a container, and what else counts as an access.
//
// An insert finds its place, gets its blocks and makes its element, in that order. So a failure
// loses nothing, and an argument may refer to another element. The last two steps run the program's
// code, and if that changes the container, the insert starts again with the element in hand.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::adding {

template <class Core>
struct outcome {
  typename Core::iterator first;
  bool second = false;         // whether the element is this call's
  bool was_overtaken = false;  // by an insert of the same key, while it made its own element
  bool is_gone = false;        // The program's code has erased it, and `first` is the next.

  operator std::pair<typename Core::iterator, bool>() const noexcept { return {first, second}; }
};

// An element that is present, as an access if the engine has those.
template <class Core>
typename Core::cursor visit(Core& core, typename Core::place& found) noexcept {
  if constexpr (Core::engine_type::adapts_to_access) {
    core.note_access();
    return core.engine.access(found);
  } else {
    return core.engine.cursor_at(found);
  }
}

// find, in the same way.
template <class Core, class Sought>
typename Core::iterator access(Core& core, const Sought& x) {
  if constexpr (Core::engine_type::adapts_to_access) {
    typename Core::place found;
    const bool is_there = finding::locate_first(core, x, found);
    return core.iterator_at(is_there ? adding::visit(core, found) : core.engine.end());
  } else {
    return finding::find(core, x);
  }
}

template <class Core>
inline void reserve(Core& core, typename Core::place& found, supply_for<Core>& blocks) {
  core.prepare_to_hold(core.engine.size() + 1);
  blocks.reserve(core.engine.needs_to_insert(found, core.allocator));
}

// Precondition: nothing has changed since the place was found and its blocks were reserved.
template <class Core>
inline typename Core::cursor commit(Core& core, typename Core::place& found,
                                    const typename Core::slot& made, stock& spares) noexcept {
  const auto added = core.engine.insert(found, made, spares);
  core.note_change();
  return added;
}

template <class Core>
inline outcome<Core> outcome_of(Core& core, const kept_place<Core>& kept, bool is_new) noexcept {
  return {core.iterator_at(kept.at), is_new, false, kept.has_moved_on};
}

// After an insert with a hint, the next hint is likely to be close by.
template <class Core, class Hint>
inline outcome<Core> expecting([[maybe_unused]] Core& core, const Hint& /*near*/,
                               const outcome<Core>& result) noexcept {
  if constexpr (!std::is_same_v<Hint, no_hint>) {
    core.engine.expect_hint_near(Core::hint_of(result.first));
  }
  return result;
}

// Empties the handle if its key is absent, and otherwise leaves it as it is.
template <class Core, class Hint>
outcome<Core> insert_node(Core& core, const Hint& hint, typename Core::node_type& node) {
  if (node.empty()) return {core.iterator_at(core.engine.end())};
  core.require_same_allocator(node.get_allocator());
  const auto query = core.ask(Core::elements::key(Core::element_in(node)));
  const auto near = Core::hint_of(hint);
  supply_for<Core> blocks(core.allocator);
  typename Core::place found;
  bool is_there = finding::locate(core, query, found, near);
  while (!is_there) {
    const watch since = core.watch_changes();
    adding::reserve(core, found, blocks);
    if (!since.saw_change()) [[likely]] {
      break;
    }
    core.require_allocator_of(blocks);
    found = {};
    is_there = finding::locate(core, query, found);
  }
  const auto at = is_there ? adding::visit(core, found)
                           : adding::commit(core, found, Core::release(node), blocks);
  return adding::expecting(
      core, near, adding::outcome_of(core, internal::conclude(core, at, blocks), !is_there));
}

template <class Core>
TODOLIST_RARE outcome<Core> start_again(Core& core, typename Core::slot made,
                                        supply_for<Core>* earlier);

// Adds an element at its place. `earlier` has the blocks of an earlier try, if there was one.
template <class Core>
TODOLIST_NEVER_INLINE outcome<Core> add(Core& core, typename Core::place& found,
                                        slot_maker<typename Core::slot> make_slot,
                                        supply_for<Core>* earlier) {
  const watch since = core.watch_changes();
  supply_for<Core> blocks(core.allocator);
  if (earlier != nullptr) blocks.take_all(*earlier);
  adding::reserve(core, found, blocks);
  const typename Core::slot made = make_slot();
  if (since.saw_change()) [[unlikely]] {
    core.require_allocator_of(blocks);
    return adding::start_again(core, made, &blocks);
  }
  const auto added = adding::commit(core, found, made, blocks);
  return adding::outcome_of(core, internal::conclude(core, added, blocks), true);
}

// For an element that has been made. It is destroyed if its key is present.
template <class Core, class Hint>
inline outcome<Core> place(Core& core, const Hint& near, typename Core::slot made,
                           supply_for<Core>* earlier) {
  held_slot<typename Core::slot, typename Core::allocator_type> held(made, core.allocator);
  typename Core::place found;
  if (!finding::locate(core, core.ask(Core::elements::key(made.element())), found, near)) {
    const auto hand_over = [&] { return held.release(); };
    return adding::add(core, found, slot_maker<typename Core::slot>(hand_over), earlier);
  }
  const auto drop = [&] {
    held.destroy();
    if (earlier != nullptr) earlier->release();
  };
  auto result =
      adding::outcome_of(core, internal::across(core, adding::visit(core, found), drop), false);
  result.was_overtaken = true;
  return result;
}

template <class Core>
outcome<Core> start_again(Core& core, typename Core::slot made, supply_for<Core>* earlier) {
  return adding::place(core, no_hint(), made, earlier);
}

// An element that has no box takes less time to add than a call does.
template <class Core, class MakeSlot>
inline outcome<Core> add_nearby(Core& core, typename Core::place& found,
                                const MakeSlot& make_slot) {
  if constexpr (!with_boxes<Core> && with_leaves<typename Core::engine_type>) {
    if (core.engine.has_room(found)) [[likely]] {
      const watch since = core.watch_changes();
      core.require_room_for(core.engine.size() + 1);
      const typename Core::slot made = make_slot();
      if (since.saw_change()) [[unlikely]] {
        return adding::start_again(core, made, nullptr);
      }
      const auto added = core.engine.put(found, made);
      core.note_change();
      return {core.iterator_at(added), true};
    }
  }
  return adding::add(core, found, slot_maker<typename Core::slot>(make_slot), nullptr);
}

// Makes an element although its key is present, and destroys it.
template <class Core, class MakeSlot>
TODOLIST_NEVER_INLINE outcome<Core> refuse(Core& core, typename Core::place& found,
                                           const MakeSlot& make_slot) {
  const watch since = core.watch_changes();
  const supply_for<Core> none(core.allocator);
  const typename Core::slot made = make_slot();
  if (since.saw_change()) [[unlikely]] {
    core.require_allocator_of(none);
    return adding::start_again(core, made, nullptr);
  }
  return adding::outcome_of(core, leaving::discard(core, made, adding::visit(core, found)), false);
}

// Adds what make_slot() gives, unless x, which matches the key that it would have, is present. Even
// then the element is made if it MustBeMade.
template <bool MustBeMade = false, class Core, class Hint, class Sought, class MakeSlot>
inline outcome<Core> insert(Core& core, const Hint& hint, const Sought& x,
                            const MakeSlot& make_slot) {
  typename Core::place found;
  const auto near = Core::hint_of(hint);
  if (!finding::locate(core, core.ask(x), found, near)) {
    return adding::expecting(core, near, adding::add_nearby(core, found, make_slot));
  }
  if constexpr (MustBeMade) {
    return adding::expecting(core, near, adding::refuse(core, found, make_slot));
  } else {
    return adding::expecting(core, near, {core.iterator_at(adding::visit(core, found))});
  }
}

// The same, with an element that is made of the arguments.
template <bool MustBeMade = false, class Core, class Hint, class Sought, class... Args>
inline outcome<Core> try_emplace(Core& core, const Hint& hint, const Sought& x, Args&&... args) {
  return adding::insert<MustBeMade>(core, hint, x, [&] {
    return internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...);
  });
}

// Makes the element first only if that is the one way to learn its key.
template <class Core, class Hint, class... Args>
inline outcome<Core> emplace(Core& core, const Hint& hint, Args&&... args) {
  using elements = typename Core::elements;
  if constexpr (requires { requires shows_key<decltype(elements::key_argument(args...)), Core>; }) {
    constexpr bool is_hinted = !std::is_same_v<Hint, no_hint>;
    return adding::try_emplace<internal::must_be_made<Core, is_hinted, Args&&...>()>(
        core, hint, internal::key_shown_by<Core>(elements::key_argument(args...)),
        std::forward<Args>(args)...);
  } else {
    const watch since = core.watch_changes();
    const supply_for<Core> none(core.allocator);
    const auto made =
        internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...);
    if (since.saw_change()) [[unlikely]] {
      core.require_allocator_of(none);
      return adding::start_again(core, made, nullptr);
    }
    const auto near = Core::hint_of(hint);
    return adding::expecting(core, near, adding::place(core, near, made, nullptr));
  }
}

// Each element is the hint for the next, so that sorted input needs no search. But the iterator's
// code, or the destructor of what it gave, may have erased that element.
template <class Core, class Iterator, class Sentinel>
void insert_range(Core& core, Iterator first, Sentinel last) {
  typename Core::const_iterator hint = core.iterator_at(core.engine.end());
  watch since = core.watch_changes();
  const auto add = [&](auto&& element) {
    if (since.saw_change()) [[unlikely]] {
      hint = core.iterator_at(core.engine.end());
    }
    hint = adding::emplace(core, hint, std::forward<decltype(element)>(element)).first;
    since = core.watch_changes();
  };
  for (; first != last; ++first) add(*first);
}

// Moves the element at `at` unless its key is present. Returns where to go on in the source.
template <class Core, class Source>
inline typename Source::cursor merge_one(Core& core, Source& source, typename Source::cursor at,
                                         supply_for<Core>& into, supply_for<Source>& from) {
  bookmark<Source> kept(source, at);
  typename Core::place found;
  const bool is_there = finding::locate(core, core.ask(Core::elements::key(at.element())), found);
  internal::stop_unless(!kept.saw_change(source), changed_by_comparator);
  if (is_there) {
    adding::visit(core, found);
    at.advance();
    return at;
  }
  // Both sides get their blocks first, so that the element is always in one of the two.
  const watch since = core.watch_changes();
  typename Source::place origin;
  source.engine.locate(at, origin);
  adding::reserve(core, found, into);
  if constexpr (!with_leaves<typename Source::engine_type>) {
    if (!kept.saw_change(source))
      from.reserve(source.engine.needs_to_erase(origin, source.allocator));
  }
  if (since.saw_change() || kept.saw_change(source)) [[unlikely]] {
    core.require_allocator_of(into);
    source.require_allocator_of(from);
    return kept.place_in(source).at;
  }
  adding::commit(core, found, leaving::remove(source, origin, at, from), into);
  return internal::conclude(source, internal::conclude(source, at, from).at, into).at;
}

template <class Core, class Source>
void merge(Core& core, Source& source) {
  core.require_same_allocator(source.allocator);
  if (static_cast<const void*>(std::addressof(core)) == std::addressof(source)) return;
  supply_for<Core> into(core.allocator);
  supply_for<Source> from(source.allocator);
  for (auto at = source.engine.begin(); !at.at_end();) {
    at = adding::merge_one(core, source, at, into, from);
  }
}

}  // namespace todolist::internal::adding
