// What std::set has and std::map has not. As in container.h, it has no name of its own.
#pragma once

#include <utility>

#include "todolist/internal/container/adding.h"
#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/container.h"

namespace todolist::internal::facade {

template <class Self, class Engine, class Core = container_core<Engine>>
class todolist_set : public todolist_container<Self, Engine> {
 public:
  using value_compare = typename Core::key_compare;
  using iterator = typename Core::iterator;
  using const_iterator = typename Core::const_iterator;

  using todolist_container<Self, Engine>::todolist_container;
  using todolist_container<Self, Engine>::insert;

  value_compare value_comp() const { return this->key_comp(); }

  template <source_of_key_for<Core> Sought>
  std::pair<iterator, bool> insert(Sought&& x) {
    return adding::try_emplace(this->todolist_core_, no_hint(), internal::sought_for<Core>(x),
                               std::forward<Sought>(x));
  }
  template <source_of_key_for<Core> Sought>
  iterator insert(const_iterator hint, Sought&& x) {
    return adding::try_emplace(this->todolist_core_, hint, internal::sought_for<Core>(x),
                               std::forward<Sought>(x))
        .first;
  }
};

}  // namespace todolist::internal::facade
