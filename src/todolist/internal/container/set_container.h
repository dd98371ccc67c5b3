// What std::set has and std::map has not.
#pragma once

#include "todolist/internal/container/container.h"

namespace todolist::internal {

template <class Self, class Engine>
class set_container : public container<Self, Engine> {
  using base = container<Self, Engine>;

 public:
  using value_compare = typename base::key_compare;

  using base::base;
  using base::operator=;

  value_compare value_comp() const { return this->key_comp(); }
};

}  // namespace todolist::internal
