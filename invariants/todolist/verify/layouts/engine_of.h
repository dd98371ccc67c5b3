// The engine under a tuned container.
#pragma once

#include <type_traits>

#include "todolist/internal/container/container.h"
#include "todolist/internal/inspection.h"

template <class Self, class Engine>
struct todolist::internal::inspector<todolist::internal::facade::todolist_container<Self, Engine>> {
  static const Engine& engine(const facade::todolist_container<Self, Engine>& set) {
    return set.todolist_core_.engine;
  }
};

namespace todolist::invariants {

template <class Self, class Engine>
const Engine& engine_of(const internal::facade::todolist_container<Self, Engine>& set) {
  return internal::inspector<internal::facade::todolist_container<Self, Engine>>::engine(set);
}

template <class Self, class Engine>
std::type_identity<Self> self_of(const internal::facade::todolist_container<Self, Engine>& set);

// Each engine's file in this folder specializes it, with its `structure` and check(set, findings).
template <class Engine>
struct layout_of;

}  // namespace todolist::invariants
