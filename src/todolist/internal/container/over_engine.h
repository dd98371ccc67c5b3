// A container with no header of its own, so that tests can choose the parameters of its engine.
#pragma once

#include <initializer_list>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/free_functions.h"
#include "todolist/internal/container/map_container.h"
#include "todolist/internal/container/set_container.h"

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

namespace todolist::internal {

template <class Engine, bool EqualKeys>
using container_over = std::conditional_t<
    Engine::elements::is_map,
    std::conditional_t<EqualKeys, facade::over_engine<facade::todolist_multimap, Engine>,
                       facade::over_engine<facade::todolist_map, Engine>>,
    std::conditional_t<EqualKeys, facade::over_engine<facade::todolist_multiset, Engine>,
                       facade::over_engine<facade::todolist_set, Engine>>>;

template <int Bits, class Self, class Base, template <class, class, class, int, class> class Engine,
          class Elements, class Compare, class Allocator, class Slot, bool EqualKeys>
container_over<Engine<Elements, Compare, Allocator, Bits, Slot>, EqualKeys> rebanded(
    const facade::todolist_container<Self, Engine<Elements, Compare, Allocator, 0, Slot>,
                                     container_core<Base, EqualKeys>>& usual);

// A blocked or stable container with 2^Bits entries to a block, so that few keys reach many bands.
template <int Bits, class Container>
using with_bits = decltype(internal::rebanded<Bits>(std::declval<Container>()));

}  // namespace todolist::internal

namespace TODOLIST_NAMESPACE {
using internal::facade::erase_if;
}
