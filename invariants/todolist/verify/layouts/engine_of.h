// The engine under a tuned container.
#pragma once

#include "todolist/internal/container/container_base.h"
#include "todolist/internal/inspection.h"

template <class Self, class Engine>
struct todolist::internal::inspector<todolist::internal::container_base<Self, Engine>> {
  static const Engine& engine(const container_base<Self, Engine>& set) { return set.engine(); }
};

namespace todolist::invariants {

template <class Self, class Engine>
const Engine& engine_of(const internal::container_base<Self, Engine>& set) {
  return internal::inspector<internal::container_base<Self, Engine>>::engine(set);
}

// Each engine's file in this folder specializes it, with its `structure` and check(set, findings).
template <class Engine>
struct layout_of;

}  // namespace todolist::invariants
