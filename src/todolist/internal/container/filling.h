// Fills an empty engine from sorted elements, with no comparison, and empties a full one.
//
// An engine with leaves takes each element as it is made. Any other needs to see them all first. If
// filling throws, the engine is left empty.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>

#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/container/slot_buffer.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal {

template <class Engine, class Allocator>
void destroy_elements(Engine& engine, Allocator& allocator) noexcept {
  if constexpr (with_leaves<Engine>) {
    engine.drain(allocator, [&](auto& doomed) { doomed.destroy(allocator); });
  } else {
    for (auto at = engine.begin(), end = engine.end(); at != end;) {
      auto doomed = at.slot();
      at.advance();
      doomed.destroy(allocator);
    }
    engine.clear(allocator);
  }
}

template <class Engine, class Allocator, class Fill>
void fill_or_undo(Engine& engine, Allocator& allocator, Fill fill) {
  const auto undo = [&](Engine* unfinished) { internal::destroy_elements(*unfinished, allocator); };
  std::unique_ptr<Engine, decltype(undo)> unfinished(std::addressof(engine), undo);
  fill();
  static_cast<void>(unfinished.release());
}

// prepare(n) is called before the engine is given n elements, and may throw.
template <class Engine, class Allocator, class Iterator, class Prepare>
void fill_from(Engine& engine, Allocator& allocator, Iterator first, Iterator last,
               Prepare prepare) {
  using slot = typename Engine::slot;
  std::size_t expected = 0;
  if constexpr (std::forward_iterator<Iterator>) {
    expected = static_cast<std::size_t>(std::distance(first, last));
    prepare(expected);
  }
  if constexpr (with_leaves<Engine> && std::forward_iterator<Iterator>) {
    bool started = false;
    internal::fill_or_undo(engine, allocator, [&] {
      engine.fill(expected, allocator, [&] {
        // Stepping may throw too, and must not do so while a slot is in hand.
        if (std::exchange(started, true)) ++first;
        return internal::make_slot<slot>(allocator, *first);
      });
    });
  } else {
    slot_buffer<slot, Allocator> made(allocator, expected);
    for (; first != last; ++first) made.append(*first);
    prepare(made.slots().size());
    if constexpr (with_leaves<Engine>) {
      internal::fill_or_undo(engine, allocator, [&] {
        engine.fill(made.slots().size(), allocator, [&] { return made.release_first(); });
      });
    } else {
      engine.assign(made.slots(), allocator);
      made.release();
    }
  }
}

// With pass(element) for each element of `other`.
template <class Engine, class Allocator, class Pass>
void fill_like(Engine& engine, Allocator& allocator, const Engine& other, Pass pass) {
  using slot = typename Engine::slot;
  if constexpr (with_leaves<Engine>) {
    internal::fill_or_undo(engine, allocator, [&] {
      engine.fill_like(other, allocator, [&](auto& element) {
        return internal::make_slot<slot>(allocator, pass(element));
      });
    });
  } else {
    slot_buffer<slot, Allocator> made(allocator, other.size());
    for (auto at = other.begin(); at != other.end(); at.advance()) made.append(pass(at.element()));
    engine.assign_like(other, made.slots(), allocator);
    made.release();
  }
}

}  // namespace todolist::internal
