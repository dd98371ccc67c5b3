// Arguments that bring the program's own code into a call.
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>

#include "harness/faults/faults.h"

namespace todolist::harness {

template <class T>
struct convertible {
  const T* value;
  bool is_used_up = false;

  operator T() && {
    tests::hook(tests::site::conversion);
    is_used_up = true;
    return *value;
  }
};

// Reference is the element itself for an input iterator that makes each one as it is read.
template <class Reference>
struct hooked_iterator {
  using value_type = std::remove_cvref_t<Reference>;
  using difference_type = std::ptrdiff_t;
  using iterator_category = std::conditional_t<std::is_reference_v<Reference>,
                                               std::forward_iterator_tag, std::input_iterator_tag>;

  const value_type* at = nullptr;

  Reference operator*() const { return *hooked(at); }
  bool operator==(const hooked_iterator& other) const { return hooked(at) == other.at; }
  hooked_iterator operator++(int) { return {hooked(at++)}; }
  hooked_iterator& operator++() {
    hooked(at++);
    return *this;
  }

  static const value_type* hooked(const value_type* place) {
    tests::hook(tests::site::iterator);
    return place;
  }
};

}  // namespace todolist::harness
