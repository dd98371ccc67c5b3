// One list of a todolist as a range of keys: what level(i) returns.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>

namespace todolist::internal {

// A Walker has key() and advance(), and equals Walker{} once it has passed the last key.
template <class Key, class Walker>
class level_range {
 public:
  class iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Key;
    using difference_type = std::ptrdiff_t;
    using pointer = const Key*;
    using reference = const Key&;

    iterator() noexcept = default;
    explicit iterator(Walker walker) noexcept : walker_(walker) {}

    reference operator*() const noexcept { return walker_.key(); }
    pointer operator->() const noexcept { return std::addressof(**this); }

    iterator& operator++() noexcept {
      walker_.advance();
      return *this;
    }
    iterator operator++(int) noexcept {
      iterator old = *this;
      ++*this;
      return old;
    }

    bool operator==(const iterator&) const noexcept = default;

   private:
    Walker walker_{};
  };

  explicit level_range(Walker first) noexcept : first_(first) {}

  iterator begin() const noexcept { return first_; }
  iterator end() const noexcept { return {}; }
  bool empty() const noexcept { return begin() == end(); }

 private:
  iterator first_;
};

}  // namespace todolist::internal
