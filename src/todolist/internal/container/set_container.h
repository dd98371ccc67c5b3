// What std::set has and std::map has not.
#pragma once

#include <type_traits>
#include <utility>

#include "todolist/internal/container/container.h"
#include "todolist/internal/container/probes.h"

namespace todolist::internal {

namespace facade {

template <class Self, class Engine>
class set_container : public container<Self, Engine> {
  using base = container<Self, Engine>;

 public:
  using value_compare = typename base::key_compare;
  using value_type = typename base::value_type;
  using iterator = typename base::iterator;
  using const_iterator = typename base::const_iterator;

  using base::base;
  using base::operator=;
  using base::insert;

  value_compare value_comp() const { return this->key_comp(); }

  template <stand_in_for<typename base::core> Sought>
    requires std::is_constructible_v<value_type, Sought>
  std::pair<iterator, bool> insert(Sought&& x) {
    return insert_stand_in(no_hint(), std::forward<Sought>(x));
  }
  template <stand_in_for<typename base::core> Sought>
    requires std::is_constructible_v<value_type, Sought>
  iterator insert(const_iterator hint, Sought&& x) {
    return insert_stand_in(this->core_.hint_of(hint), std::forward<Sought>(x)).first;
  }

 private:
  template <class Hint, class Sought>
  std::pair<iterator, bool> insert_stand_in(const Hint& hint, Sought&& x) {
    return this->insert_by(std::forward<Sought>(x), [&]<class Key>(Key&& key) {
      return this->core_.try_emplace(hint, key, std::forward<Key>(key));
    });
  }
};

}  // namespace facade

using facade::set_container;

}  // namespace todolist::internal
