// The ways in which elements enter a container, and what else counts as an access.
#pragma once

#include <type_traits>
#include <utility>

#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/placing.h"
#include "todolist/internal/keys/slot.h"
#include "todolist/internal/revision.h"

namespace todolist::internal::adding {

template <class Core>
using outcome = std::pair<typename Core::iterator, bool>;

// find, in the same way.
template <class Core, class Sought>
typename Core::iterator access(Core& core, const Sought& x) {
  if constexpr (Core::engine_type::adapts_to_access) {
    typename Core::place found;
    const bool is_there = finding::locate_first(core, x, found);
    return core.iterator_at(is_there ? placing::visit(core, found) : core.engine.end());
  } else {
    return finding::find(core, x);
  }
}

// After an insert with a hint, the next hint is likely to be close by.
template <class Core, class Hint>
inline typename Core::cursor expecting([[maybe_unused]] Core& core, const Hint& /*near*/,
                                       const typename Core::cursor& at) noexcept {
  if constexpr (!std::is_same_v<Hint, no_hint>) core.engine.expect_hint_near(at);
  return at;
}

// Adds what make_slot() gives. x matches the key that it will have. If keys are unique and x is
// present, it adds nothing.
template <appetite Of, class Core, class Hint, class Sought, class MakeSlot>
inline typename Core::cursor insert(Core& core, Hint near, const Sought& x,
                                    const MakeSlot& make_slot, placing::fate& result) {
  typename Core::place found;
  typename Core::cursor at;
  if (!finding::locate_new(core, x, found, near)) {
    constexpr bool uses_up_arguments = Of != appetite::none;
    constexpr bool is_hinted = !std::is_same_v<Hint, no_hint>;
    at = placing::add<uses_up_arguments, is_hinted>(core, found, make_slot, result);
  } else if constexpr (Of == appetite::adopts && !Core::has_equal_keys) {
    const placing::making<Core> step(core);
    at = placing::refuse(core, found, slot_maker<typename Core::slot>(make_slot)(), step, result);
  } else {
    at = placing::visit(core, found);
  }
  return adding::expecting(core, near, at);
}

// The same, with an element that is made of the arguments.
template <appetite Of = appetite::may_take, class Core, class Hint, class Sought, class... Args>
inline outcome<Core> try_emplace(Core& core, const Hint& hint, const Sought& x, Args&&... args) {
  const auto make_slot = [&] {
    return internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...);
  };
  const auto near = core.hint_of(hint);
  auto result = placing::fate_for(core, near);
  const auto at = adding::insert<Of>(core, near, x, make_slot, result);
  return {core.iterator_at(at), result.is_new};
}

// Makes the element first only if that is the one way to learn its key.
template <class Core, class Hint, class... Args>
inline outcome<Core> emplace(Core& core, const Hint& hint, Args&&... args) {
  using elements = typename Core::elements;
  if constexpr (requires { requires shows_key<decltype(elements::key_argument(args...)), Core>; }) {
    constexpr bool is_hinted = !std::is_same_v<Hint, no_hint>;
    return adding::try_emplace<internal::appetite_for<Core, is_hinted, Args&&...>()>(
        core, hint, internal::key_shown_by<Core>(elements::key_argument(args...)),
        std::forward<Args>(args)...);
  } else {
    const auto near = core.hint_of(hint);
    auto result = placing::fate_for(core, near);
    const placing::making<Core> step(core);
    const auto made =
        internal::make_slot<typename Core::slot>(core.allocator, std::forward<Args>(args)...);
    const auto at = placing::add_made(core, near, made, step, result);
    return {core.iterator_at(adding::expecting(core, near, at)), result.is_new};
  }
}

// Empties the handle, unless an element keeps its own out.
template <class Core, class Hint>
outcome<Core> insert_node(Core& core, const Hint& hint, typename Core::node_type& node) {
  if (node.empty()) return {core.iterator_at(core.engine.end()), false};
  core.require_same_allocator(node.get_allocator());
  const auto& key = Core::elements::key(Core::element_in(node));
  const auto near = core.hint_of(hint);
  auto result = placing::fate_for(core, near);
  supply_for<Core> blocks(core.allocator);
  typename Core::place found;
  const bool is_there =
      finding::locate_new(core, key, found, near) ||
      !placing::make_room(core, key, found, placing::making<Core>(core), blocks, result);
  const auto at = is_there ? placing::visit(core, found)
                           : placing::commit(core, found, Core::release(node), blocks);
  return {core.iterator_at(adding::expecting(core, near, internal::conclude(core, at, blocks).at)),
          !is_there};
}

template <class Core>
typename Core::added_node insert_node(Core& core, typename Core::node_type& node) {
  auto [position, inserted] = adding::insert_node(core, no_hint(), node);
  if constexpr (Core::has_equal_keys) {
    return position;
  } else {
    return {position, inserted, std::move(node)};
  }
}

// Each element is the hint for the next, so that sorted input needs no search. But the iterator's
// code, or the destructor of what it gave, may have erased that element. An equal key goes after
// the others, so there the hint is always the end.
template <class Core, class Iterator, class Sentinel>
void insert_range(Core& core, Iterator first, Sentinel last) {
  typename Core::const_iterator hint = core.iterator_at(core.engine.end());
  watch since = core.watch_changes();
  const auto add = [&](auto&& element) {
    if (Core::has_equal_keys || since.saw_change()) hint = core.iterator_at(core.engine.end());
    hint = adding::emplace(core, hint, std::forward<decltype(element)>(element)).first;
    since = core.watch_changes();
  };
  for (; first != last; ++first) add(*first);
}

}  // namespace todolist::internal::adding
