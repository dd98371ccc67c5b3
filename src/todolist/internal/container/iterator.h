// The standard's iterators, made of an engine's cursors.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/epoch.h"
#include "todolist/internal/facade.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal {

template <class Engine, bool EqualKeys>
struct container_core;

namespace facade {

// Element is const in a const_iterator, and in every iterator of a set. Category is a parameter so
// that lookup by argument finds std::next and the like, as it does for std::set's iterators.
template <class VeiledCursor, class Element, class Category = std::bidirectional_iterator_tag>
class element_iterator {
 public:
  using iterator_category = Category;
  using value_type = std::remove_const_t<Element>;
  using difference_type = std::ptrdiff_t;
  using pointer = Element*;
  using reference = Element&;

  element_iterator() noexcept = default;

  template <class Mutable>
    requires(std::is_const_v<Element> && std::is_same_v<Mutable, value_type>)
  element_iterator(const element_iterator<VeiledCursor, Mutable>& other) noexcept
      : cursor_(other.cursor_), stamp_(other.stamp_) {}

  reference operator*() const noexcept {
    require_element();
    return cursor_.element();
  }
  pointer operator->() const noexcept { return std::addressof(**this); }

  element_iterator& operator++() noexcept {
    require_element();
    cursor_.advance();
    return *this;
  }
  element_iterator operator++(int) noexcept {
    element_iterator old = *this;
    ++*this;
    return old;
  }

  element_iterator& operator--() noexcept {
    if constexpr (checked_build) {
      stamp_.require_fresh();
      internal::require(!is_null() && !cursor_.at_begin(), "there is no element before the first");
    }
    cursor_.retreat();
    return *this;
  }
  element_iterator operator--(int) noexcept {
    element_iterator old = *this;
    --*this;
    return old;
  }

  friend bool operator==(const element_iterator& a, const element_iterator& b) noexcept {
    if constexpr (checked_build) {
      if (!a.is_null() && !b.is_null()) a.require_same_container(b);
    }
    return a.cursor_ == b.cursor_;
  }

 private:
  template <class, class, class>
  friend class element_iterator;
  template <class, bool>
  friend struct internal::container_core;

  using cursor = typename VeiledCursor::inner;

  // Not a constructor, since even a private one could be meant by a pair of braces.
  static element_iterator at(const cursor& place, stamp made) noexcept {
    element_iterator result;
    result.cursor_ = place;
    result.stamp_ = std::move(made);
    return result;
  }

  // Some programs take a value-initialized iterator to mean "none", so it is no container's end.
  bool is_null() const noexcept { return cursor_ == cursor::nowhere(); }

  void require_same_container(const element_iterator& other) const noexcept {
    stamp_.require_same(other.stamp_);
    if constexpr (requires { cursor_.require_same_container(cursor_); }) {
      cursor_.require_same_container(other.cursor_);
    }
  }

  void require_element() const noexcept {
    if constexpr (checked_build) {
      stamp_.require_fresh();
      internal::require(!is_null() && !cursor_.at_end(), "the end iterator refers to no element");
    }
  }

  cursor cursor_ = cursor::nowhere();
  TODOLIST_NO_UNIQUE_ADDRESS stamp stamp_;
};

}  // namespace facade

template <class Cursor, class Element>
using element_iterator = facade::element_iterator<facade::veiled<Cursor>, Element>;

}  // namespace todolist::internal
