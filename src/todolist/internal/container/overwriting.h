// A copy assignment into the memory that the target has.
//
// Whatever more it needs is allocated first. From there on nothing can throw and no code of the
// program's runs, so a failure still leaves the target as it was.
#pragma once

#include <cstddef>
#include <memory>
#include <memory_resource>
#include <new>
#include <type_traits>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/parts.h"
#include "todolist/internal/revision.h"

namespace todolist::internal::overwriting {

template <class T>
struct takes_no_resource
    : std::negation<std::uses_allocator<T, std::pmr::polymorphic_allocator<>>> {};

template <class Allocator, class T = typename Allocator::value_type>
concept constructs_plainly =
    (standard_allocator<Allocator> && made_of<takes_no_resource, T>) ||
    !requires(Allocator allocator, T* place, const T& value) { allocator.construct(place, value); };

// A checked build knows a stale stable iterator by the end of its box.
template <class Core, class Engine = typename Core::engine_type>
concept possible_for =
    with_leaves<Engine> && !(checked_build && with_lasting_cursors<Engine>) &&
    plain_bytes<typename Core::value_type> && constructs_plainly<typename Core::allocator_type> &&
    !leaving::with_own_destroy<Core> &&
    std::is_trivially_copy_assignable_v<typename Core::key_compare>;

// Boxes with no element, in a queue through their first words.
template <class Core>
class spare_boxes {
  using slot = typename Core::slot;

 public:
  explicit spare_boxes(const Core& core) noexcept : allocator_(core.allocator) {}
  spare_boxes(const spare_boxes&) = delete;
  spare_boxes& operator=(const spare_boxes&) = delete;
  ~spare_boxes() {
    if constexpr (with_boxes<Core>) {
      for (; count_ > 0; --count_) {
        void* const box = first_;
        if (count_ > 1) first_ = *static_cast<void**>(box);
        internal::deallocate<typename slot::box::memory>(allocator_, box);
      }
    }
  }

  void add([[maybe_unused]] std::size_t more) {
    if constexpr (with_boxes<Core>) {
      for (; more > 0; --more) put(internal::allocate<typename slot::box::memory>(allocator_));
    }
  }

  void put(void* box) noexcept {
    *std::exchange(last_link_, ::new (box) void*) = box;
    ++count_;
  }

  // Precondition: there is a box, and no more will be put.
  void* take_for(const typename Core::value_type& element) noexcept {
    void* const box = first_;
    if constexpr (with_boxes<Core>) {
      if (--count_ > 0) first_ = *static_cast<void**>(box);
      ::new (const_cast<void*>(static_cast<const void*>(std::addressof(slot::at(box).element()))))
          typename Core::value_type(element);
    }
    return box;
  }

 private:
  TODOLIST_NO_UNIQUE_ADDRESS typename Core::allocator_type allocator_;
  void* first_ = nullptr;
  void** last_link_ = &first_;
  std::size_t count_ = 0;
};

// Says whether it has assigned. If not, it has changed nothing.
template <class Core>
bool overwrite(Core& core, const Core& other) {
  using traits = typename Core::traits;
  constexpr bool propagates = traits::propagate_on_container_copy_assignment::value;
  const std::size_t size = other.engine.size();
  if (core.engine.size() == 0 || size == 0) return false;
  if constexpr (propagates && !traits::is_always_equal::value) {
    if (!(core.allocator == other.allocator)) return false;
  }
  core.prepare_to_hold(size);
  const watch target = core.watch_changes();
  const watch source = other.watch_changes();
  const std::size_t more = size > core.engine.size() ? size - core.engine.size() : 0;
  spare_boxes<Core> boxes(core);
  supply_for<Core> blocks(core.allocator);
  blocks.reserve(core.engine.needs_to_become(other.engine, blocks));
  boxes.add(more);
  if (target.saw_change() || source.saw_change()) return false;
  if constexpr (propagates) core.allocator = other.allocator;
  core.order.compare = other.order.compare;
  core.forget_places();
  core.note_change();
  core.engine.become(other.engine, boxes, blocks);
  return true;
}

}  // namespace todolist::internal::overwriting
