// merge. Where the two orders agree it takes linear time, if the target has leaves.
#pragma once

#include <bit>
#include <cstddef>
#include <memory>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/zipper.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/placing.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/revision.h"

namespace todolist::internal::merging {

// Finds each element's place in the target by walking on from the last one's. It walks no further
// than a search would take, and gives up for good if the source turns out to have another order.
template <class Core>
class finger {
  using cursor = typename Core::cursor;

 public:
  finger(const Core& core, std::size_t arrivals) noexcept : since_(core.watch_changes()) {
    const auto search = static_cast<std::size_t>(std::bit_width(core.engine.size() + arrivals));
    if (with_leaves<typename Core::engine_type> && core.engine.size() / search < arrivals) {
      reach_ = search;
    }
  }

  // As finding::locate_new.
  bool locate(const Core& core, const typename Core::key_type& key, typename Core::place& found) {
    if constexpr (with_leaves<typename Core::engine_type>) {
      const auto query = finding::ask_place_of(core, key);
      if (cursor at = at_; !(at == cursor::nowhere()) && reach_ > 0 && !since_.saw_change()) {
        if (query.passes(own_key<Core>(at))) {
          for (std::size_t steps = 0; steps < reach_; ++steps) {
            at.advance();
            if (!at.at_end() && query.passes(own_key<Core>(at))) continue;
            core.engine.locate(at, found);
            return finding::matches(core, query, at);
          }
        } else if (query.precedes(own_key<Core>(at))) {
          reach_ = 0;
        } else {
          core.engine.locate(at, found);
          return true;
        }
      }
    }
    return finding::locate_new(core, key, found, no_hint());
  }

  // Precondition: `at` is an element.
  void move_to(const Core& core, const cursor& at) noexcept {
    at_ = at;
    since_ = core.watch_changes();
  }

 private:
  cursor at_ = cursor::nowhere();
  watch since_;
  std::size_t reach_ = 0;
};

// With no marks, nothing tells whether operator new or delete has erased a boxed element. But to
// start again is harmless.
template <class Source>
typename Source::cursor resume(const Source& source, bookmark<Source>& kept) {
  if (with_boxes<Source> && !Source::has_marks && kept.saw_change(source)) {
    return source.engine.begin();
  }
  return kept.place_in(source).at;
}

// Moves the element at `at` unless another keeps it out. Returns where to go on in the source.
template <class Core, class Source>
inline typename Source::cursor merge_one(Core& core, finger<Core>& latest, Source& source,
                                         typename Source::cursor at, supply_for<Core>& into,
                                         supply_for<Source>& from) {
  bookmark<Source> kept(source, at);
  typename Core::place found;
  const bool is_there = latest.locate(core, Core::elements::key(at.element()), found);
  internal::stop_unless(!kept.saw_change(source), changed_by_comparator);
  if (is_there) {
    latest.move_to(core, placing::visit(core, found));
    at.advance();
    return at;
  }
  // Both sides get their blocks first, so that the element is always in one of the two.
  const watch since = core.watch_changes();
  typename Source::place origin;
  source.engine.locate(at, origin);
  placing::reserve(core, found, into);
  if constexpr (!with_leaves<typename Source::engine_type>) {
    if (!kept.saw_change(source))
      from.reserve(source.engine.needs_to_erase(origin, source.allocator));
  }
  if (since.saw_change() || kept.saw_change(source)) [[unlikely]] {
    core.require_allocator_of(into.source());
    source.require_allocator_of(from.source());
    return merging::resume(source, kept);
  }
  latest.move_to(core,
                 placing::commit(core, found, leaving::remove(source, origin, at, from), into));
  if (from.empty() && into.empty()) return at;
  bookmark<Source> next(source, at);
  from.release();
  into.release();
  return merging::resume(source, next);
}

// Whether the two have one order, and a merge would run no code of the program's but operator new
// and delete.
template <class Core, class Source, class Engine = typename Core::engine_type>
concept unseen = with_leaves<Engine> && std::is_same_v<Engine, typename Source::engine_type> &&
                 default_allocator<typename Core::allocator_type> &&
                 known_order<typename Core::key_compare, typename Core::key_type>;

template <class Core, class Source>
bool pays_in_bulk(const Core& core, const Source& source) noexcept {
  const std::size_t size = core.engine.size();
  const std::size_t arrivals = source.engine.size();
  return arrivals >= Core::engine_type::parts::shape::width && arrivals >= size / 4 &&
         source.can_work_in_bulk() && (size == 0 || core.can_work_in_bulk());
}

// Builds both anew. Returns false, with nothing moved, if operator new has changed one of them.
template <class Core, class Source>
bool merge_in_bulk(Core& core, Source& source) {
  using parts = typename Core::engine_type::parts;
  const watch on_target = core.watch_changes();
  const watch on_source = source.watch_changes();
  const auto ask = [&](const typename Core::key_type& key) { return core.ask(key); };
  blocked::zipper<typename parts::shape, Core::has_equal_keys, typename parts::source,
                  decltype(ask)>
      both(core.engine.as_tree(), source.engine.as_tree(), typename parts::source(core.allocator),
           ask);
  if (!both.moves_any()) return true;
  both.allocate();
  core.prepare_to_hold(core.engine.size() + source.engine.size());
  if (on_target.saw_change() || on_source.saw_change()) return false;
  both.commit();
  core.note_change();
  source.note_change();
  return true;
}

template <class Core, class Source>
void merge(Core& core, Source& source) {
  core.require_same_allocator(source.allocator);
  if (static_cast<const void*>(std::addressof(core)) == std::addressof(source)) return;
  if (source.engine.size() == 0) return;
  supply_for<Core> into(core.allocator);
  supply_for<Source> from(source.allocator);
  finger<Core> latest(core, source.engine.size());
  auto at = source.engine.begin();
  if constexpr (unseen<Core, Source>) {
    // A small stable container has leaves only after the first few elements.
    while (!at.at_end() && !merging::pays_in_bulk(core, source)) {
      at = merging::merge_one(core, latest, source, at, into, from);
    }
    if (at.at_end() || merging::merge_in_bulk(core, source)) return;
    at = source.engine.begin();
  }
  while (!at.at_end()) at = merging::merge_one(core, latest, source, at, into, from);
}

}  // namespace todolist::internal::merging
