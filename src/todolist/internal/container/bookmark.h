// The program's code may change the container that called it, and so invalidate the cursor that the
// call holds. A bookmark keeps the place meanwhile. If its very element is erased, the next one
// takes that role.
#pragma once

#include <type_traits>

#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/marks.h"
#include "todolist/internal/container/rank_marks.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/revision.h"

namespace todolist::internal {

template <class Core>
concept with_boxes =
    with_lasting_cursors<typename Core::engine_type> || !Core::elements::fit_inline();

template <class Core>
concept marks_boxes = Core::has_marks && !Core::marks_ranks && with_boxes<Core>;

template <class Core>
concept keeps_every_place = with_lasting_cursors<typename Core::engine_type> && !Core::has_marks;

// Null at the end.
template <class Cursor>
void* box_at(const Cursor& at) noexcept {
  return at.at_end() ? nullptr : at.slot().address();
}

template <class Core>
struct kept_place {
  typename Core::cursor at;
  bool has_moved_on = false;  // from the element that it was at
};

template <class Core>
class bookmark {
  using cursor = typename Core::cursor;
  using slot = typename Core::slot;

 public:
  bookmark(Core& core, const cursor& at) noexcept
      : kept_(keep(core, at)), seen_(core.order.revision), at_(at) {}

  bool saw_change(const Core& core) const noexcept { return core.order.revision != seen_; }

  TODOLIST_ALWAYS_INLINE kept_place<Core> place_in(const Core& core) {
    if (!saw_change(core)) [[likely]] {
      return {at_};
    }
    const cursor at = find_again(core);
    if constexpr (Core::marks_ranks) {
      return {at, kept_.has_moved_on()};
    } else if constexpr (marks_boxes<Core>) {
      return {at, kept_.box() != kept_.original};
    } else if constexpr (with_boxes<Core>) {
      return {at};
    } else {
      return {at, kept_.exists && !finding::matches(core, ask_for(core, kept_.copy), at)};
    }
  }

  // Precondition: the container has changed. `at` is not the end, and if the elements have boxes,
  // not past this place.
  bool is_reached_by(const Core& core, const cursor& at) {
    if constexpr (Core::marks_ranks) {
      return core.engine.index_of(at) >= kept_.rank();
    } else if constexpr (with_boxes<Core>) {
      return internal::box_at(at) == kept_.box();
    } else {
      return kept_.exists && !ask_for(core, kept_.copy).passes(own_key<Core>(at));
    }
  }

 private:
  struct marked : marks::mark {
    marked(marks& all, void* box) noexcept : mark(all, box), original(box) {}
    void* original;
  };

  // An element with no box moves about, and is found again by a copy. Where a container has no
  // marks, the only code that could erase a boxed one is code that std::map would not survive
  // either.
  struct copied {
    slot copy;
    bool exists;

    void* box() noexcept { return exists ? copy.address() : nullptr; }
  };

  static auto keep([[maybe_unused]] Core& core, const cursor& at) noexcept {
    if constexpr (Core::marks_ranks) {
      return typename rank_marks<cursor>::mark(core.marks, at);
    } else if constexpr (marks_boxes<Core>) {
      return marked(core.marks, internal::box_at(at));
    } else {
      return at.at_end() ? copied{} : copied{at.slot(), true};
    }
  }

  static auto ask_for(const Core& core, const slot& held) noexcept {
    return core.ask(Core::elements::key(held.element()));
  }

  TODOLIST_RARE cursor find_again(const Core& core) const noexcept
    requires Core::marks_ranks
  {
    return kept_.rank() < core.engine.size() ? core.engine.nth(kept_.rank()) : core.engine.end();
  }

  TODOLIST_RARE cursor find_again(const Core& core)
    requires(!Core::marks_ranks)
  {
    void* const box = kept_.box();
    if (box == nullptr) return core.engine.end();
    if constexpr (with_lasting_cursors<typename Core::engine_type>) {
      return core.engine.cursor_to(box);
    } else if constexpr (with_boxes<Core>) {
      return finding::bound(core, ask_for(core, slot::at(box)));
    } else {
      return finding::bound(core, ask_for(core, kept_.copy));
    }
  }

  std::conditional_t<Core::marks_ranks, typename rank_marks<cursor>::mark,
                     std::conditional_t<marks_boxes<Core>, marked, copied>>
      kept_;
  revision seen_;
  cursor at_;
};

// Runs some of the program's code, and returns where `at` is afterwards.
template <class Core, class Action>
inline kept_place<Core> across(Core& core, const typename Core::cursor& at, Action action) {
  if constexpr (keeps_every_place<Core>) {
    action();
    return {at};
  } else {
    bookmark<Core> kept(core, at);
    action();
    return kept.place_in(core);
  }
}

template <class Core, class Supply>
TODOLIST_NEVER_INLINE kept_place<Core> release_across(Core& core, typename Core::cursor at,
                                                      Supply& blocks) {
  return internal::across(core, at, [&] { blocks.release(); });
}

// The last step of an update: its spare blocks go back to the allocator.
template <class Core, class Supply>
inline kept_place<Core> conclude(Core& core, const typename Core::cursor& at, Supply& blocks) {
  if constexpr (keeps_every_place<Core>) {
    blocks.release();
  } else if (!blocks.empty()) [[unlikely]] {
    return internal::release_across(core, at, blocks);
  }
  return {at};
}

}  // namespace todolist::internal
