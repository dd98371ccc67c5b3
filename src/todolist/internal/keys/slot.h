// A slot is how an engine holds an element: a few bytes that it may copy about freely.
//
// A small, trivially copyable element is its own slot. Any other lives in a box of its own, and the
// slot points to it. So no rebuild ever runs a user's constructor, which is what lets immovable
// types work and keeps rebuilds from throwing. The container layer makes and destroys slots.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#include "todolist/internal/allocation.h"

namespace todolist::internal {

// Room for a T that needs neither a default constructor nor an assignment operator.
template <class T>
class storage_for {
 public:
  void assign(const T& value) noexcept {
    std::memcpy(bytes_, static_cast<const void*>(std::addressof(value)), sizeof bytes_);
  }
  T* address() noexcept { return reinterpret_cast<T*>(bytes_); }
  const T* address() const noexcept { return reinterpret_cast<const T*>(bytes_); }

 private:
  alignas(T) unsigned char bytes_[sizeof(T)];
};

// A store of bytes might change anything, as far as the optimizer knows. A store of an int cannot.
template <class T>
  requires std::is_scalar_v<T>
class storage_for<T> {
 public:
  void assign(const T& value) noexcept { value_ = value; }
  T* address() noexcept { return std::addressof(value_); }
  const T* address() const noexcept { return std::addressof(value_); }

 private:
  std::remove_cv_t<T> value_;
};

template <class T>
class inline_slot {
 public:
  template <class Allocator, class... Args>
  void construct(Allocator& allocator, Args&&... args) {
    std::allocator_traits<Allocator>::construct(allocator, element_.address(),
                                                std::forward<Args>(args)...);
  }

  template <class Allocator>
  void destroy(Allocator& allocator) noexcept {
    std::allocator_traits<Allocator>::destroy(allocator, element_.address());
  }

  T& element() noexcept { return *element_.address(); }
  const T& element() const noexcept { return *element_.address(); }

 private:
  storage_for<T> element_;
};

struct no_hook {};

// Hook is what the engine keeps in each box, beside the element.
template <class T, class Hook = no_hook>
class boxed_slot {
 public:
  struct box : Hook {
    storage_for<T> element;
  };

  template <class Allocator, class... Args>
  void construct(Allocator& allocator, Args&&... args) {
    allocation<box, Allocator> memory(allocator, 1);
    box_ = ::new (static_cast<void*>(memory.get())) box;
    std::unique_ptr<box, end_box> unfinished(box_);
    std::allocator_traits<Allocator>::construct(allocator, box_->element.address(),
                                                std::forward<Args>(args)...);
    unfinished.release();
    memory.release();
  }

  template <class Allocator>
  void destroy(Allocator& allocator) noexcept {
    std::allocator_traits<Allocator>::destroy(allocator, box_->element.address());
    end_box()(box_);
    internal::deallocate(allocator, box_);
  }

  T& element() const noexcept { return *box_->element.address(); }
  Hook& hook() const noexcept { return *box_; }

  static boxed_slot of(Hook& hook) noexcept {
    boxed_slot result;
    result.box_ = static_cast<box*>(&hook);
    return result;
  }

  static boxed_slot holding(const T& element) noexcept {
    constexpr std::size_t offset = sizeof(box) - internal::round_up(sizeof(T), alignof(box));
    const auto* const bytes = reinterpret_cast<const char*>(std::addressof(element));
    return of(*static_cast<box*>(const_cast<void*>(static_cast<const void*>(bytes - offset))));
  }

 private:
  struct end_box {
    void operator()(box* ended) const noexcept { ended->~box(); }
  };

  box* box_;
};

template <class Elements>
struct slot_for
    : std::conditional_t<Elements::fit_inline(), inline_slot<typename Elements::value_type>,
                         boxed_slot<typename Elements::value_type>> {};

template <class Slot, class Allocator, class... Args>
Slot make_slot(Allocator& allocator, Args&&... args) {
  Slot made;
  made.construct(allocator, std::forward<Args>(args)...);
  return made;
}

}  // namespace todolist::internal
