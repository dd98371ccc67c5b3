// One list of a todolist as a range of keys: what level(i) returns.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>

#include "todolist/internal/facade.h"

namespace todolist::internal {

namespace facade {

// Category is a parameter so that lookup by argument finds std::next and the like.
template <class Key, class VeiledWalker, class Category = std::forward_iterator_tag>
class level_iterator {
  using walker = typename VeiledWalker::inner;

 public:
  using iterator_category = Category;
  using value_type = std::remove_const_t<Key>;
  using difference_type = std::ptrdiff_t;
  using pointer = const Key*;
  using reference = const Key&;

  level_iterator() noexcept = default;
  explicit level_iterator(walker start) noexcept : walker_(start) {}

  reference operator*() const noexcept { return walker_.key(); }
  pointer operator->() const noexcept { return std::addressof(**this); }

  level_iterator& operator++() noexcept {
    walker_.advance();
    return *this;
  }
  level_iterator operator++(int) noexcept {
    level_iterator old = *this;
    ++*this;
    return old;
  }

  bool operator==(const level_iterator&) const noexcept = default;

 private:
  walker walker_{};
};

template <class Iterator>
class level_view {
 public:
  using iterator = Iterator;

  template <class Walker>
  explicit level_view(Walker first) noexcept : first_(first) {}

  iterator begin() const noexcept { return first_; }
  iterator end() const noexcept { return {}; }
  bool empty() const noexcept { return begin() == end(); }

 private:
  iterator first_;
};

}  // namespace facade

// A Walker has key() and advance(), and equals Walker{} once it has passed the last key.
template <class Key, class Walker>
using level_range = facade::level_view<facade::level_iterator<Key, facade::veiled<Walker>>>;

}  // namespace todolist::internal
