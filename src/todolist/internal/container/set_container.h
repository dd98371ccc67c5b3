// What sets have and maps have not. As in container.h, the classes have no name of their own.
#pragma once

#include <utility>

#include "todolist/internal/container/adding.h"
#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/container.h"

namespace todolist::internal::facade {

template <class Self, class Engine, class Core = container_core<Engine, true>>
class todolist_multiset : public todolist_container<Self, Engine, Core> {
 public:
  using value_compare = typename Core::key_compare;

  using todolist_container<Self, Engine, Core>::todolist_container;

  value_compare value_comp() const { return this->key_comp(); }
};

// With unique keys, a set has all those members and some more.
template <class Self, class Engine, class Core = container_core<Engine, false>>
class todolist_set : public todolist_multiset<Self, Engine, Core> {
 public:
  using iterator = typename Core::iterator;
  using const_iterator = typename Core::const_iterator;
  using insert_return_type = typename Core::added_node;

  using todolist_multiset<Self, Engine, Core>::todolist_multiset;
  using todolist_multiset<Self, Engine, Core>::insert;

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
