// The engine under a tuned container.
#pragma once

#include <type_traits>

#include "todolist/internal/container/container.h"
#include "todolist/internal/inspection.h"

template <class Self, class Engine, class Core>
struct todolist::internal::inspector<
    todolist::internal::facade::todolist_container<Self, Engine, Core>> {
  static const Engine& engine(const facade::todolist_container<Self, Engine, Core>& set) {
    return set.todolist_core_.engine;
  }
};

namespace todolist::invariants {

template <class Self, class Engine, class Core>
const Engine& engine_of(const internal::facade::todolist_container<Self, Engine, Core>& set) {
  return internal::inspector<internal::facade::todolist_container<Self, Engine, Core>>::engine(set);
}

template <class Self, class Engine, class Core>
std::type_identity<Self> self_of(
    const internal::facade::todolist_container<Self, Engine, Core>& set);

// Each engine's file in this folder specializes it, with its `structure` and check(set, findings).
template <class Engine>
struct layout_of;

}  // namespace todolist::invariants
