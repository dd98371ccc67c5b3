// An allocator's pointer that is a class, and whose bytes are not the address.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <type_traits>

#include "harness/faults/heap_allocator.h"

namespace todolist::tests {

template <class T>
class fancy_pointer {
 public:
  using element_type = T;
  using value_type = std::remove_cv_t<T>;
  using difference_type = std::ptrdiff_t;
  using pointer = T*;
  using reference = std::add_lvalue_reference_t<T>;
  using iterator_category = std::random_access_iterator_tag;

  fancy_pointer() noexcept = default;
  fancy_pointer(std::nullptr_t) noexcept {}
  explicit fancy_pointer(T* raw) noexcept : inverted_(~reinterpret_cast<std::uintptr_t>(raw)) {}
  template <class U>
    requires(std::is_convertible_v<U*, T*> || std::is_void_v<U>)
  explicit(!std::is_convertible_v<U*, T*>) fancy_pointer(fancy_pointer<U> other) noexcept
      : fancy_pointer(static_cast<T*>(other.operator->())) {}

  template <class U = T>
  static fancy_pointer pointer_to(std::type_identity_t<U>& target) noexcept {
    return fancy_pointer(std::addressof(target));
  }

  T* operator->() const noexcept { return reinterpret_cast<T*>(~inverted_); }
  reference operator*() const noexcept { return *raw(); }
  reference operator[](difference_type n) const noexcept { return raw()[n]; }
  explicit operator bool() const noexcept { return raw() != nullptr; }

  fancy_pointer& operator+=(difference_type n) noexcept { return *this = fancy_pointer(raw() + n); }
  fancy_pointer& operator-=(difference_type n) noexcept { return *this += -n; }
  fancy_pointer& operator++() noexcept { return *this += 1; }
  fancy_pointer& operator--() noexcept { return *this -= 1; }
  fancy_pointer operator++(int) noexcept { return ++*this - 1; }
  fancy_pointer operator--(int) noexcept { return --*this + 1; }

  friend fancy_pointer operator+(fancy_pointer p, difference_type n) noexcept { return p += n; }
  friend fancy_pointer operator+(difference_type n, fancy_pointer p) noexcept { return p += n; }
  friend fancy_pointer operator-(fancy_pointer p, difference_type n) noexcept { return p -= n; }
  friend difference_type operator-(fancy_pointer a, fancy_pointer b) noexcept {
    return a.raw() - b.raw();
  }
  friend bool operator==(fancy_pointer a, fancy_pointer b) noexcept { return a.raw() == b.raw(); }
  friend auto operator<=>(fancy_pointer a, fancy_pointer b) noexcept { return a.raw() <=> b.raw(); }

 private:
  T* raw() const noexcept { return operator->(); }

  std::uintptr_t inverted_ = ~std::uintptr_t{0};
};

// A policy for heap_allocator.
struct fancy : propagating {
  template <class T>
  using pointer = fancy_pointer<T>;
};

}  // namespace todolist::tests
