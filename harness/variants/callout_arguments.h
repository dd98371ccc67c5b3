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
    tests::callout(tests::site::conversion);
    is_used_up = true;
    return *value;
  }
};

// Reference is the element itself for an input iterator that makes each one as it is read.
template <class Reference>
struct calling_iterator {
  using value_type = std::remove_cvref_t<Reference>;
  using difference_type = std::ptrdiff_t;
  using iterator_category = std::conditional_t<std::is_reference_v<Reference>,
                                               std::forward_iterator_tag, std::input_iterator_tag>;

  const value_type* at = nullptr;

  Reference operator*() const { return *called_at(at); }
  bool operator==(const calling_iterator& other) const { return called_at(at) == other.at; }
  calling_iterator operator++(int) { return {called_at(at++)}; }
  calling_iterator& operator++() {
    called_at(at++);
    return *this;
  }

  static const value_type* called_at(const value_type* place) {
    tests::callout(tests::site::iterator);
    return place;
  }
};

}  // namespace todolist::harness
