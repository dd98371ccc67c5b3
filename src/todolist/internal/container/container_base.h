// The part of std::set's and std::map's interface that treats the container as a whole:
// construction, assignment, swap, size, iteration and comparison.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/container/container_core.h"
#include "todolist/internal/container/deduction.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/inspection.h"
#include "todolist/sorted_unique.h"

namespace todolist::internal {

template <class T, class Parameter>
concept like = std::is_convertible_v<T, Parameter>;

namespace facade {

// Self is the public class, such as packed_set.
template <class Self, class Engine>
class container_base {
 protected:
  using core = container_core<Engine>;
  using elements = typename Engine::elements;

 public:
  using key_type = typename core::key_type;
  using value_type = typename core::value_type;
  using key_compare = typename core::key_compare;
  using allocator_type = typename core::allocator_type;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using reference = value_type&;
  using const_reference = const value_type&;
  using pointer = typename std::allocator_traits<allocator_type>::pointer;
  using const_pointer = typename std::allocator_traits<allocator_type>::const_pointer;
  using iterator = typename core::iterator;
  using const_iterator = typename core::const_iterator;
  using reverse_iterator = std::reverse_iterator<iterator>;
  using const_reverse_iterator = std::reverse_iterator<const_iterator>;

  static_assert(std::is_same_v<typename allocator_type::value_type, value_type>,
                "the allocator's value_type must be the container's");

 private:
  using list = std::initializer_list<value_type>;
  using compare_arg = const key_compare&;
  using allocator_arg = const allocator_type&;

 public:
  container_base() noexcept(std::is_nothrow_default_constructible_v<key_compare> &&
                            std::is_nothrow_copy_constructible_v<key_compare> &&
                            std::is_nothrow_default_constructible_v<allocator_type>)
      : container_base(epsilon()) {}

  // After each source of elements come the standard's two forms, and then the same two with ε.
  // Those are the less specialized templates, so that `{}` means ε only where nothing else fits.
  explicit container_base(compare_arg compare, allocator_arg allocator = allocator_type())
      : core_(epsilon(), compare, allocator) {}
  explicit container_base(allocator_arg allocator) : core_(epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  explicit container_base(const E& eps, compare_arg compare = key_compare(),
                          allocator_arg allocator = allocator_type())
      : core_(eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  container_base(const E& eps, allocator_arg allocator) : core_(eps, key_compare(), allocator) {}

  template <input_cursor Iterator>
  container_base(Iterator first, Iterator last, compare_arg compare = key_compare(),
                 allocator_arg allocator = allocator_type())
      : container_base(first, last, epsilon(), compare, allocator) {}
  template <input_cursor Iterator>
  container_base(Iterator first, Iterator last, allocator_arg allocator)
      : container_base(first, last, epsilon(), key_compare(), allocator) {}
  template <input_cursor Iterator, like<epsilon> E = epsilon, like<compare_arg> C = key_compare>
  container_base(Iterator first, Iterator last, const E& eps, C&& compare = C(),
                 allocator_arg allocator = allocator_type())
      : core_(eps, std::forward<C>(compare), allocator) {
    core_.insert_range(first, last);
  }
  template <input_cursor Iterator, like<epsilon> E = epsilon>
  container_base(Iterator first, Iterator last, const E& eps, allocator_arg allocator)
      : container_base(first, last, eps, key_compare(), allocator) {}

  container_base(list values, compare_arg compare = key_compare(),
                 allocator_arg allocator = allocator_type())
      : container_base(values, epsilon(), compare, allocator) {}
  container_base(list values, allocator_arg allocator)
      : container_base(values, epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  container_base(list values, const E& eps, compare_arg compare = key_compare(),
                 allocator_arg allocator = allocator_type())
      : container_base(values.begin(), values.end(), eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  container_base(list values, const E& eps, allocator_arg allocator)
      : container_base(values, eps, key_compare(), allocator) {}

#ifdef TODOLIST_FROM_RANGE
  // Not covered: for C++23, which tools/portability builds.
  template <range_of<value_type> Range>
  container_base(std::from_range_t tag, Range&& range, compare_arg compare = key_compare(),
                 allocator_arg allocator = allocator_type())
      : container_base(tag, range, epsilon(), compare, allocator) {}
  template <range_of<value_type> Range>
  container_base(std::from_range_t tag, Range&& range, allocator_arg allocator)
      : container_base(tag, range, epsilon(), key_compare(), allocator) {}
  template <range_of<value_type> Range, like<epsilon> E = epsilon,
            like<compare_arg> C = key_compare>
  container_base(std::from_range_t /*tag*/, Range&& range, const E& eps, C&& compare = C(),
                 allocator_arg allocator = allocator_type())
      : core_(eps, std::forward<C>(compare), allocator) {
    core_.insert_range(std::ranges::begin(range), std::ranges::end(range));
  }
  template <range_of<value_type> Range, like<epsilon> E = epsilon>
  container_base(std::from_range_t tag, Range&& range, const E& eps, allocator_arg allocator)
      : container_base(tag, range, eps, key_compare(), allocator) {}
#endif

  template <input_cursor Iterator>
  container_base(sorted_unique_t tag, Iterator first, Iterator last,
                 compare_arg compare = key_compare(), allocator_arg allocator = allocator_type())
      : container_base(tag, first, last, epsilon(), compare, allocator) {}
  template <input_cursor Iterator>
  container_base(sorted_unique_t tag, Iterator first, Iterator last, allocator_arg allocator)
      : container_base(tag, first, last, epsilon(), key_compare(), allocator) {}
  template <input_cursor Iterator, like<epsilon> E = epsilon, like<compare_arg> C = key_compare>
  container_base(sorted_unique_t /*tag*/, Iterator first, Iterator last, const E& eps,
                 C&& compare = C(), allocator_arg allocator = allocator_type())
      : core_(eps, std::forward<C>(compare), allocator) {
    core_.assign_sorted(first, last);
  }
  template <input_cursor Iterator, like<epsilon> E = epsilon>
  container_base(sorted_unique_t tag, Iterator first, Iterator last, const E& eps,
                 allocator_arg allocator)
      : container_base(tag, first, last, eps, key_compare(), allocator) {}

  container_base(sorted_unique_t tag, list values, compare_arg compare = key_compare(),
                 allocator_arg allocator = allocator_type())
      : container_base(tag, values, epsilon(), compare, allocator) {}
  container_base(sorted_unique_t tag, list values, allocator_arg allocator)
      : container_base(tag, values, epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  container_base(sorted_unique_t tag, list values, const E& eps,
                 compare_arg compare = key_compare(), allocator_arg allocator = allocator_type())
      : container_base(tag, values.begin(), values.end(), eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  container_base(sorted_unique_t tag, list values, const E& eps, allocator_arg allocator)
      : container_base(tag, values, eps, key_compare(), allocator) {}

  container_base(const Self& other, allocator_arg allocator)
      : core_(other.container_base::core_, allocator) {}
  container_base(Self&& other, allocator_arg allocator) noexcept(
      std::is_nothrow_constructible_v<core, core, allocator_arg>)
      : core_(std::move(other.container_base::core_), allocator) {}

  Self& operator=(list values) {
    clear();
    core_.insert_range(values.begin(), values.end());
    return static_cast<Self&>(*this);
  }

  void swap(Self& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    core_.swap(other.container_base::core_);
  }
  friend void swap(Self& a, Self& b) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    a.swap(b);
  }

  void clear() noexcept { core_.clear(); }

  allocator_type get_allocator() const noexcept { return core_.allocator(); }
  key_compare key_comp() const { return core_.comparator(); }
  epsilon get_epsilon() const noexcept { return engine().get_epsilon(); }

  [[nodiscard]] bool empty() const noexcept { return size() == 0; }
  size_type size() const noexcept { return engine().size(); }
  size_type max_size() const noexcept { return core_.max_size(); }

  iterator begin() noexcept { return core_.iterator_at(engine().begin()); }
  const_iterator begin() const noexcept { return core_.iterator_at(engine().begin()); }
  const_iterator cbegin() const noexcept { return begin(); }
  iterator end() noexcept { return core_.iterator_at(engine().end()); }
  const_iterator end() const noexcept { return core_.iterator_at(engine().end()); }
  const_iterator cend() const noexcept { return end(); }

  reverse_iterator rbegin() noexcept { return reverse_iterator(end()); }
  const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(end()); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  reverse_iterator rend() noexcept { return reverse_iterator(begin()); }
  const_reverse_iterator rend() const noexcept { return const_reverse_iterator(begin()); }
  const_reverse_iterator crend() const noexcept { return rend(); }

  // h: the lists are L_0 to L_h.
  int height() const noexcept { return engine().height(); }

  // The keys of L_i, until the next change or access. Throws std::out_of_range unless 0 <= i <= h.
  auto level(int i) const {
    if (i < 0 || i > height())
      internal::fail<std::out_of_range>("level(i) needs i from 0 to height()");
    return engine().level(i);
  }

 protected:
  template <class>
  friend struct internal::inspector;

  const Engine& engine() const noexcept { return core_.engine(); }

  core core_;
};

template <class Self, class Engine>
bool operator==(const container_base<Self, Engine>& a, const container_base<Self, Engine>& b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin());
}

// Elements are ordered by <=> where they have it, and otherwise by <.
template <class Self, class Engine, class Element = typename Engine::elements::value_type>
  requires requires(const Element& x) { x < x; }
auto operator<=>(const container_base<Self, Engine>& a, const container_base<Self, Engine>& b) {
  const auto order = [](const Element& x, const Element& y) {
    if constexpr (std::three_way_comparable<Element>) {
      return x <=> y;
    } else {
      if (x < y) return std::weak_ordering::less;
      return y < x ? std::weak_ordering::greater : std::weak_ordering::equivalent;
    }
  };
  return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end(), order);
}

}  // namespace facade

using facade::container_base;

}  // namespace todolist::internal
