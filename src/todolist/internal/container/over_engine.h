// A container with no header of its own, so that tests can choose the parameters of its engine.
#pragma once

#include <cstddef>
#include <initializer_list>

#include "todolist/internal/container/free_functions.h"

namespace todolist::internal::facade {

// Interface is todolist_set, todolist_map, todolist_multiset or todolist_multimap.
template <template <class...> class Interface, class Engine>
class over_engine : public Interface<over_engine<Interface, Engine>, Engine> {
  using todolist_base = Interface<over_engine, Engine>;

 public:
  using todolist_base::todolist_base;

  over_engine& operator=(std::initializer_list<typename Engine::elements::value_type> values) {
    this->clear();
    this->insert(values);
    return *this;
  }
};

TODOLIST_FREE_FUNCTIONS((template <class...> class Interface, class Engine),
                        (over_engine<Interface, Engine>))

}  // namespace todolist::internal::facade

namespace TODOLIST_NAMESPACE {
using internal::facade::erase_if;
}
