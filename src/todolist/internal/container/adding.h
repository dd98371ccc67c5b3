// How single elements enter a container, and what else counts as an access.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal::adding {

template <class Core>
using outcome = std::pair<typename Core::iterator, bool>;

// An element that is present, as an access if the engine has those.
template <class Core>
typename Core::cursor visit(Core& core, typename Core::place& found) {
  if constexpr (Core::engine_type::adapts_to_access) {
    const auto busy = core.guard.changing();
    return core.engine.access(found, core.allocator);
  } else {
    return core.engine.cursor_at(found);
  }
}

// find, in the same way.
template <class Core, class Sought>
typename Core::iterator access(Core& core, const Sought& x) {
  if constexpr (Core::engine_type::adapts_to_access) {
    typename Core::place found;
    const bool is_there = finding::locate(core, core.ask(x), found);
    return core.iterator_at(is_there ? adding::visit(core, found) : core.engine.end());
  } else {
    return finding::find(core, x);
  }
}

template <class Core, class MakeSlot>
inline typename Core::cursor insert_at(Core& core, typename Core::place& found,
                                       const MakeSlot& make_slot) {
  const auto busy = core.guard.changing();
  core.prepare_to_hold(core.engine.size() + 1);
  const auto added = core.engine.insert(found, core.allocator, make_slot);
  core.epoch.advance(false);
  leaving::note_arrival(core);
  return added;
}

// Adds what make_slot() gives, unless x, which matches the key that it would have, is present.
template <class Core, class Hint, class Sought, class MakeSlot>
inline outcome<Core> insert(Core& core, const Hint& hint, const Sought& x,
                            const MakeSlot& make_slot) {
  typename Core::place found;
  const auto near = Core::hint_of(hint);
  const bool is_new = !finding::locate(core, core.ask(x), found, near);
  const auto at = is_new ? adding::insert_at(core, found, make_slot) : adding::visit(core, found);
  if constexpr (!std::is_same_v<decltype(near), const no_hint>) core.engine.expect_hint_near(at);
  return {core.iterator_at(at), is_new};
}

// The same, with an element that is made of the arguments.
template <class Core, class Hint, class Sought, class... Args>
inline outcome<Core> try_emplace(Core& core, const Hint& hint, const Sought& x, Args&&... args) {
  return adding::insert(core, hint, x, [&] {
    return internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...);
  });
}

// Empties the handle if its key is absent, and otherwise leaves it as it is.
template <class Core, class Hint>
outcome<Core> insert_node(Core& core, const Hint& hint, typename Core::node_type& node) {
  if (node.empty()) return {core.iterator_at(core.engine.end()), false};
  core.require_same_allocator(node.get_allocator());
  return adding::insert(core, hint, Core::elements::key(Core::element_in(node)),
                        [&] { return Core::release(node); });
}

// Makes the element first only if that is the one way to learn its key.
template <class Core, class Hint, class... Args>
inline outcome<Core> emplace(Core& core, const Hint& hint, Args&&... args) {
  using elements = typename Core::elements;
  if constexpr (requires { requires shows_key<decltype(elements::key_argument(args...)), Core>; }) {
    return adding::try_emplace(core, hint,
                               internal::key_shown_by<Core>(elements::key_argument(args...)),
                               std::forward<Args>(args)...);
  } else {
    auto node = core.handle_for(
        internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...));
    auto result = adding::insert_node(core, hint, node);
    if (!result.second) {
      result.first = core.iterator_at(
          leaving::discard(core, Core::release(node), core.cursor_of(result.first)));
    }
    return result;
  }
}

// Each element is the hint for the next, so that sorted input needs no search.
template <class Core, class Iterator, class Sentinel>
void insert_range(Core& core, Iterator first, Sentinel last) {
  typename Core::const_iterator hint = core.iterator_at(core.engine.end());
  for (; first != last; ++first) hint = adding::emplace(core, hint, *first).first;
}

template <class Core, class Source>
void merge(Core& core, Source& source) {
  core.require_same_allocator(source.allocator);
  if (static_cast<const void*>(std::addressof(core)) == std::addressof(source)) return;
  for (auto at = source.engine.begin(); !at.at_end();) {
    typename Core::place found;
    if (const auto busy = source.guard.reading();
        finding::locate(core, core.ask(Core::elements::key(at.element())), found)) {
      adding::visit(core, found);
      at.advance();
      continue;
    }
    // Taking the element is the last step that can fail, so it is always in one of the two.
    adding::insert_at(core, found, [&] { return leaving::take(source, at); });
  }
}

}  // namespace todolist::internal::adding
