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
#include "todolist/internal/keys/slot.h"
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

// The three ways to keep a place. Once the container has changed, each can find it again, and say
// whether a cursor has reached it. That cursor is not the end, and among boxes not past the place.

template <class Core>
class by_rank {
  using cursor = typename Core::cursor;

 public:
  by_rank(Core& core, const cursor& at) noexcept : mark_(core.marks, at) {}

  kept_place<Core> find(const Core& core) const noexcept {
    const bool is_end = mark_.rank() >= core.engine.size();
    return {is_end ? core.engine.end() : core.engine.nth(mark_.rank()), mark_.has_moved_on()};
  }
  bool is_reached_by(const Core& core, const cursor& at) const noexcept {
    return core.engine.index_of(at) >= mark_.rank();
  }

 private:
  typename rank_marks<cursor>::mark mark_;
};

// Where a container has no marks, the only code that could erase a boxed element is code that
// std::map would not survive either.
template <class Core>
class by_box {
  using cursor = typename Core::cursor;

 public:
  by_box(Core& core, const cursor& at) noexcept
      : original_(internal::box_at(at)), mark_(core.marks, original_) {}

  kept_place<Core> find(const Core& core) {
    void* const box = mark_.box();
    if (box == nullptr) return {core.engine.end(), box != original_};
    if constexpr (with_lasting_cursors<typename Core::engine_type>) {
      return {core.engine.cursor_to(box), box != original_};
    } else {
      const auto query = core.ask(Core::elements::key(Core::slot::at(box).element()));
      return {finding::bound(core, query), box != original_};
    }
  }
  bool is_reached_by(const Core& /*core*/, const cursor& at) noexcept {
    return internal::box_at(at) == mark_.box();
  }

 private:
  void* original_;
  typename decltype(Core::marks)::mark mark_;
};

// An element with no box moves about, and is found again by its key.
template <class Core>
class by_copy {
  using cursor = typename Core::cursor;

 public:
  by_copy(Core& /*core*/, const cursor& at) noexcept : is_end_(at.at_end()) {
    if (!is_end_) copy_.assign(at.slot());
  }

  kept_place<Core> find(const Core& core) const {
    if (is_end_) return {core.engine.end()};
    const cursor at = finding::bound(core, query(core));
    return {at, !finding::matches(core, query(core), at)};
  }
  bool is_reached_by(const Core& core, const cursor& at) const {
    return !is_end_ && !query(core).passes(own_key<Core>(at));
  }

 private:
  auto query(const Core& core) const noexcept {
    return core.ask(Core::elements::key(copy_.address()->element()));
  }

  storage_for<typename Core::slot> copy_{};
  bool is_end_;
};

template <class Core>
class bookmark {
  using cursor = typename Core::cursor;

 public:
  bookmark(Core& core, const cursor& at) noexcept
      : kept_(core, at), seen_(core.order.revision), at_(at) {}

  bool saw_change(const Core& core) const noexcept { return core.order.revision != seen_; }

  TODOLIST_ALWAYS_INLINE kept_place<Core> place_in(const Core& core) {
    if (!saw_change(core)) [[likely]] {
      return {at_};
    }
    return find_again(core);
  }

  // Precondition: the container has changed.
  bool is_reached_by(const Core& core, const cursor& at) { return kept_.is_reached_by(core, at); }

 private:
  TODOLIST_RARE kept_place<Core> find_again(const Core& core) { return kept_.find(core); }

  std::conditional_t<Core::marks_ranks, by_rank<Core>,
                     std::conditional_t<with_boxes<Core>, by_box<Core>, by_copy<Core>>>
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
