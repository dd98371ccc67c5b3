// The steps of an insert whose search is done.
//
// It gets its blocks and makes its element, in that order. So a failure loses nothing, and an
// argument may refer to another element. Both steps run the program's code, and if that changes the
// container, the insert starts again with the element in hand.
#pragma once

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
    return result.keeps_hint ? static_cast<hinted_fate<Core>&>(result).hint.place_in(core).at
                             : core.engine.end();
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
    return core.engine.cursor_at(found);
  }
}

template <class Core>
TODOLIST_ALWAYS_INLINE void reserve(Core& core, typename Core::place& found,
                                    supply_for<Core>& blocks) {
  core.prepare_to_hold(core.engine.size() + 1);
  const needs all = core.engine.needs_to_insert(found, core.allocator);
  // Beside the allocation of a box, one more call costs little.
  if (!with_boxes<Core> && blocks.reserve_if_single(all)) return;
  blocks.reserve(all);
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

// Watches a container while an element is made for it.
template <class Core>
class making {
 public:
  explicit making(const Core& core) noexcept
      : since_(core.watch_changes()), source_(core.allocator) {}

  bool was_interrupted(const Core& core) const noexcept {
    if (!since_.saw_change()) [[likely]] {
      return false;
    }
    core.require_allocator_of(source_);
    return true;
  }

 private:
  watch since_;
  TODOLIST_NO_UNIQUE_ADDRESS typename Core::engine_type::parts::source source_;
};

// Below, `earlier` has the blocks of an earlier try, if there was one.
template <class Core>
TODOLIST_RARE typename Core::cursor start_again(Core& core, typename Core::slot made,
                                                supply_for<Core>* earlier, fate& result);

template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor add_with_blocks(
    Core& core, typename Core::place& found, slot_maker<typename Core::slot> make_slot,
    supply_for<Core>* earlier, fate& result) {
  const making<Core> step(core);
  supply_for<Core> blocks(core.allocator);
  if (earlier != nullptr) blocks.take_all(*earlier);
  placing::reserve(core, found, blocks);
  const typename Core::slot made = make_slot();
  if (step.was_interrupted(core)) return placing::start_again(core, made, &blocks, result);
  result.is_new = true;
  const auto added = placing::commit(core, found, made, blocks);
  return placing::noting_loss(internal::conclude(core, added, blocks), result);
}

// Most inserts need no block, and are worth a way of their own.
template <class Core, class MakeSlot>
inline typename Core::cursor add(Core& core, typename Core::place& found, const MakeSlot& make_slot,
                                 fate& result) {
  using maker = slot_maker<typename Core::slot>;
  if constexpr (with_leaves<typename Core::engine_type>) {
    if (core.engine.has_room(found)) [[likely]] {
      const making<Core> step(core);
      if constexpr (!standard_allocator<typename Core::allocator_type>) {
        core.prepare_to_hold(core.engine.size() + 1);
      }
      const typename Core::slot made = with_boxes<Core> ? maker(make_slot)() : make_slot();
      if (step.was_interrupted(core)) return placing::start_again(core, made, nullptr, result);
      result.is_new = true;
      const marked_update<Core> update(core, found);
      const auto added = core.engine.put(found, made);
      core.note_change();
      return added;
    }
  }
  return placing::add_with_blocks(core, found, maker(make_slot), nullptr, result);
}

// For an element that has been made. It is destroyed if another keeps it out.
template <class Core, class Hint>
inline typename Core::cursor add_made(Core& core, const Hint& near, typename Core::slot made,
                                      supply_for<Core>* earlier, fate& result) {
  held_slot held(made, core.allocator);
  typename Core::place found;
  if (!finding::locate_new(core, Core::elements::key(made.element()), found, near)) {
    const auto hand_over = [&] { return held.release(); };
    return placing::add_with_blocks(core, found, slot_maker<typename Core::slot>(hand_over),
                                    earlier, result);
  }
  const auto drop = [&] {
    held.destroy();
    if (earlier != nullptr) earlier->release();
  };
  result.was_overtaken = true;
  return placing::noting_loss(internal::across(core, placing::visit(core, found), drop), result);
}

template <class Core>
typename Core::cursor start_again(Core& core, typename Core::slot made, supply_for<Core>* earlier,
                                  fate& result) {
  return placing::add_made(core, placing::hint_now(core, result), made, earlier, result);
}

// Makes an element although its key is present, and destroys it.
template <class Core>
TODOLIST_NEVER_INLINE typename Core::cursor refuse(Core& core, typename Core::place& found,
                                                   slot_maker<typename Core::slot> make_slot,
                                                   fate& result) {
  const making<Core> step(core);
  const typename Core::slot made = make_slot();
  if (step.was_interrupted(core)) return placing::start_again(core, made, nullptr, result);
  return placing::noting_loss(leaving::discard(core, made, placing::visit(core, found)), result);
}

}  // namespace todolist::internal::placing
