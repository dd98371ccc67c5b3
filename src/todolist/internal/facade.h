// What a program holds (containers, iterators, node handles) is declared in namespace facade, which
// has no function with a name. So when a program passes one to a function of its own, such as
// before(a, b), lookup by argument finds none of ours.
#pragma once

#include "todolist/internal/build_options.h"

namespace todolist::internal::facade {

// That lookup also searches the namespaces of a class's template arguments, but not those of an
// enclosing class's. So an internal type is passed as veiled<T>, and read back as Veiled::inner.
template <class T>
struct veil {
  struct type {
    using inner = T;
  };
};

template <class T>
using veiled = typename veil<T>::type;

}  // namespace todolist::internal::facade
