// merge. Where the two orders agree it takes linear time, if the target has leaves.
#pragma once

#include <bit>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/placing.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/keys/query.h"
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
      // The walk may reach the end, and the merge may ask again before it has moved the finger.
      if (std::exchange(is_set_, false) && reach_ > 0 && !since_.saw_change()) {
        if (query.passes(own_key<Core>(at_))) {
          for (std::size_t steps = 0; steps < reach_; ++steps) {
            at_.advance();
            if (!at_.at_end() && query.passes(own_key<Core>(at_))) continue;
            core.engine.locate(at_, found);
            return finding::matches(core, query, at_);
          }
        } else if (query.precedes(own_key<Core>(at_))) {
          reach_ = 0;
        } else {
          core.engine.locate(at_, found);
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
    is_set_ = true;
  }

 private:
  cursor at_ = cursor::nowhere();
  watch since_;
  std::size_t reach_ = 0;
  bool is_set_ = false;
};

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
    return kept.place_in(source).at;
  }
  latest.move_to(core,
                 placing::commit(core, found, leaving::remove(source, origin, at, from), into));
  return internal::conclude(source, internal::conclude(source, at, from).at, into).at;
}

// Whether the two have one order, and no code of the program's would run in a merge.
template <class Core, class Source, class Engine = typename Core::engine_type>
concept unseen = with_leaves<Engine> && std::is_same_v<Engine, typename Source::engine_type> &&
                 default_allocator<typename Core::allocator_type> &&
                 known_order<typename Core::key_compare, typename Core::key_type>;

// Builds both anew, if the source is large enough for that to pay. Says whether it has.
template <class Core, class Source>
bool merge_in_bulk(Core& core, Source& source) {
  const std::size_t size = core.engine.size();
  const std::size_t arrivals = source.engine.size();
  if (arrivals < Core::engine_type::parts::shape::width || arrivals < size / 4) return false;
  if (!source.can_work_in_bulk() || (size > 0 && !core.can_work_in_bulk())) return false;
  core.prepare_to_hold(size + arrivals);
  const auto ask = [&](const typename Core::key_type& key) { return core.ask(key); };
  core.engine.template take_all<Core::has_equal_keys>(source.engine, ask, core.allocator);
  if (core.engine.size() == size) return true;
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
  for (auto at = source.engine.begin(); !at.at_end();) {
    // A small stable container has leaves only after the first few elements.
    if constexpr (unseen<Core, Source>) {
      if (merging::merge_in_bulk(core, source)) return;
    }
    at = merging::merge_one(core, latest, source, at, into, from);
  }
}

}  // namespace todolist::internal::merging
