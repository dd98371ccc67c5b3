// The steps of an insert whose search is done.
//
// It makes its element and gets its blocks. Both steps run the program's code, and if that changes
// the container, the insert searches again with the element in hand. Where making the element may
// use up an argument, the blocks come first, so that a failure loses nothing.
#pragma once

#include <cstddef>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/rank_marks.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::placing {

// What became of an insert. It goes apart from the cursor, which can then be returned in registers.
struct fate {
  bool is_new = false;         // The element is this call's.
  bool was_overtaken = false;  // This call made one too, but its key had arrived meanwhile.
  bool is_gone = false;        // The program's code has erased it, and the cursor is at the next.
  bool keeps_hint = false;     // This is a hinted_fate.
};

// Among equal keys the hint decides the place, so an insert that starts again needs it still.
template <class Core>
struct hinted_fate : fate {
  hinted_fate(Core& core, const typename Core::cursor& near) noexcept
      : fate{.keeps_hint = true}, hint(core, near) {}

  bookmark<Core> hint;
};

template <class Core, class Hint>
auto fate_for([[maybe_unused]] Core& core, [[maybe_unused]] const Hint& near) noexcept {
  if constexpr (Core::has_equal_keys && !std::is_same_v<Hint, no_hint>) {
    return hinted_fate<Core>(core, near);
  } else {
    return fate();
  }
}

// What an insert has for a hint after a change.
template <class Core>
auto hint_now([[maybe_unused]] const Core& core, [[maybe_unused]] fate& result) noexcept {
  if constexpr (Core::has_equal_keys) {
    if (!result.keeps_hint) return core.engine.end();
    // Unpinned, g++ warns of a read beyond a plain fate.
    return static_cast<hinted_fate<Core>*>(internal::pinned(&result))->hint.place_in(core).at;
  } else {
    return no_hint();
  }
}

// An element that is present, as an access if the engine has those.
template <class Core>
typename Core::cursor visit(Core& core, typename Core::place& found) noexcept {
  if constexpr (Core::engine_type::adapts_to_access) {
    core.note_access();
    return core.engine.access(found);
  } else {
    return internal::match_at(core.engine, found);
  }
}

template <class Core>
void reserve(Core& core, typename Core::place& found, supply_for<Core>& blocks) {
  // Otherwise memory runs out before any limit is reached.
  if constexpr (checked_build || !with_leaves<typename Core::engine_type> ||
                !default_allocator<typename Core::allocator_type>) {
    core.prepare_to_hold(core.engine.size() + 1);
  }
  blocks.reserve(core.engine.needs_to_insert(found, core.allocator));
}

// Precondition: nothing has changed since the place was found and its blocks were reserved.
template <class Core>
TODOLIST_ALWAYS_INLINE typename Core::cursor commit(Core& core, typename Core::place& found,
                                                    const typename Core::slot& made,
                                                    stock& spares) noexcept {
  const marked_update<Core> update(core, found);
  const auto added = core.engine.insert(found, made, spares);
  core.note_change();
  return added;
}

template <class Core>
inline typename Core::cursor noting_loss(const kept_place<Core>& kept, fate& result) noexcept {
  result.is_gone = kept.has_moved_on;
  return kept.at;
}

// Watches a container from the time that a place was found in it.
template <class Core>
class making {
 public:
  explicit making(const Core& core) noexcept
      : seen_(core.order.revision), source_(core.allocator) {}

  bool was_interrupted(const Core& core) const noexcept {
    if (core.order.revision == seen_) [[likely]] {
      return false;
    }
    core.require_allocator_of(source_);
    return true;
  }

  void start_again(const Core& core) noexcept { seen_ = core.order.revision; }

 private:
  revision seen_;
  TODOLIST_NO_UNIQUE_ADDRESS typename Core::engine_type::parts::source source_;
};

template <class Core>
inline bool locate_again(const Core& core, const typename Core::key_type& key,
                         typename Core::place& found, fate& result) {
  found = {};
  return finding::locate_new(core, key, found, placing::hint_now(core, result));
}

// Reserves the blocks for a place that still holds. Returns false if the key has arrived meanwhile.
template <class Core>
inline bool make_room(Core& core, const typename Core::key_type& key, typename Core::place& found,
                      making<Core> step, supply_for<Core>& blocks, fate& result) {
  do {
    if (step.was_interrupted(core) && placing::locate_again(core, key, found, result)) return false;
    step.start_again(core);
    placing::reserve(core, found, blocks);
  } while (step.was_interrupted(core));
  return true;
}

// Whether an element can go in as things are.
template <class Core>
inline bool has_room([[maybe_unused]] const Core& core,
                     [[maybe_unused]] const typename Core::place& found) noexcept {
  if constexpr (!with_leaves<typename Core::engine_type>) {
    return false;
  } else if constexpr (standard_allocator<typename Core::allocator_type>) {
    return core.engine.has_room(found);
  } else {
    const std::size_t size = core.engine.size();
    return core.engine.has_room(found) && size > 0 && size < core.engine.max_size(core.allocator);
  }
}

// The general way in for an element that has been made. It is destroyed if its key has arrived
// meanwhile. `earlier` has the blocks of an earlier try, if there was one.
template <class Core>
TODOLIST_ALWAYS_INLINE typename Core::cursor settle_in(Core& core, typename Core::place& found,
                                                       typename Core::slot made, making<Core> step,
                                                       supply_for<Core>* earlier, fate& result) {
  held_slot held(made, core.allocator);
  supply_for<Core> blocks(core.allocator);
  if (earlier != nullptr) blocks.take_all(*earlier);
  const auto& key = Core::elements::key(made.element());
  result.is_new = placing::make_room(core, key, found, step, blocks, result);
  result.was_overtaken = !result.is_new;
  auto at = result.is_new ? placing::commit(core, found, held.release(), blocks)
                          : placing::visit(core, found);
  if (result.is_new && blocks.empty()) return at;
  const auto tidy = [&] {
    held.destroy();
    blocks.release();
  };
  return placing::noting_loss(internal::across(core, at, tidy), result);
}

// Leaves seldom need that, so for them it is compiled for size.
template <class Core>
  requires with_leaves<typename Core::engine_type>
TODOLIST_RARE typename Core::cursor enter_slowly(Core& core, typename Core::place& found,
                                                 typename Core::slot made, making<Core> step,
                                                 supply_for<Core>* earlier, fate& result) {
  return placing::settle_in(core, found, made, step, earlier, result);
}

template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor enter_slowly(Core& core, typename Core::place& found,
                                                         typename Core::slot made,
                                                         making<Core> step,
                                                         supply_for<Core>* earlier, fate& result) {
  return placing::settle_in(core, found, made, step, earlier, result);
}

// Gives a lone leaf more room, if the engine has a quick way to. Says whether it has.
template <class Core>
inline bool grow([[maybe_unused]] Core& core, [[maybe_unused]] typename Core::place& found,
                 [[maybe_unused]] const typename Core::slot& made) {
  if constexpr (!Core::marks_ranks && standard_allocator<typename Core::allocator_type> &&
                requires { core.engine.grow(found, core.order.revision, core.allocator); }) {
    held_slot held(made, core.allocator);
    core.epoch.prepare();
    const bool has_grown = core.engine.grow(found, core.order.revision, core.allocator);
    held.release();
    return has_grown;
  } else {
    return false;
  }
}

// Most inserts need no block, and are worth a way of their own.
template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor enter(Core& core, typename Core::place& found,
                                                  typename Core::slot made, making<Core> step,
                                                  fate& result) {
  if constexpr (with_leaves<typename Core::engine_type>) {
    if (!step.was_interrupted(core) &&
        (placing::has_room(core, found) || placing::grow(core, found, made))) [[likely]] {
      result.is_new = true;
      const marked_update<Core> update(core, found);
      const auto added = core.engine.put(found, made);
      core.note_change();
      return added;
    }
  }
  return placing::enter_slowly(core, found, made, step, nullptr, result);
}

template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor add_blocks_first(
    Core& core, typename Core::place& found, slot_maker<typename Core::slot> make_slot,
    fate& result) {
  const making<Core> step(core);
  supply_for<Core> blocks(core.allocator);
  placing::reserve(core, found, blocks);
  return placing::enter_slowly(core, found, make_slot(), step, &blocks, result);
}

// Adds an element whose key is absent.
template <bool UsesUpArguments, bool IsHinted, class Core, class MakeSlot>
inline typename Core::cursor add(Core& core, typename Core::place& found, const MakeSlot& make_slot,
                                 fate& result) {
  const making<Core> step(core);
  if constexpr (UsesUpArguments) {
    const slot_maker<typename Core::slot> maker(make_slot);
    if (!placing::has_room(core, found))
      return placing::add_blocks_first(core, found, maker, result);
    return placing::enter(core, found, maker(), step, result);
  } else {
    const typename Core::slot made = make_slot();
    // Sorted input would otherwise spend most of its time on the call.
    if constexpr (IsHinted && standard_allocator<typename Core::allocator_type> &&
                  requires { core.engine.append(found, made); }) {
      if (!step.was_interrupted(core) && !core.is_marked() && core.engine.append(found, made)) {
        result.is_new = true;
        core.note_change();
        return core.engine.cursor_at(found);
      }
    }
    return placing::enter(core, found, made, step, result);
  }
}

// Destroys an element that has been made although its key is present.
template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor refuse(Core& core, typename Core::place& found,
                                                   typename Core::slot made, making<Core> step,
                                                   fate& result) {
  if (step.was_interrupted(core)) return placing::enter(core, found, made, step, result);
  return placing::noting_loss(leaving::discard(core, made, placing::visit(core, found)), result);
}

// For an element that had to be made to learn its key.
template <class Core, class Hint>
typename Core::cursor add_made(Core& core, const Hint& near, typename Core::slot made,
                               making<Core> step, fate& result) {
  typename Core::place found;
  bool is_there = false;
  if (!step.was_interrupted(core)) {
    held_slot held(made, core.allocator);
    is_there = finding::locate_new(core, Core::elements::key(made.element()), found, near);
    held.release();
  }
  return is_there ? placing::refuse(core, found, made, step, result)
                  : placing::enter(core, found, made, step, result);
}

}  // namespace todolist::internal::placing
