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

  void* address() noexcept { return static_cast<void*>(this); }
  T& element() noexcept { return *element_.address(); }
  const T& element() const noexcept { return *element_.address(); }

 private:
  storage_for<T> element_;
};

struct no_hook {};

// Hook is what the engine keeps in each box, just before the element.
template <class T, class Hook = no_hook>
class boxed_slot {
 public:
  static boxed_slot at(void* element) noexcept {
    boxed_slot result;
    result.boxed_ = static_cast<T*>(element);
    return result;
  }

  template <class Allocator, class... Args>
  void construct(Allocator& allocator, Args&&... args) {
    using source = rebound<typename box::memory, Allocator>;
    [[maybe_unused]] Hook hook;
    const source boxes(allocator);
    allocation<typename box::memory, source> memory(boxes, 1);
    unsigned char* const place = memory.get()->bytes + box::offset;
    boxed_ = static_cast<T*>(static_cast<void*>(place));
    std::allocator_traits<Allocator>::construct(allocator, boxed_, std::forward<Args>(args)...);
    if constexpr (box::offset > 0) {
      ::new (static_cast<void*>(place - sizeof(Hook))) Hook(std::move(hook));
    }
    memory.release();
  }

  template <class Allocator>
  void destroy(Allocator& allocator) const noexcept {
    std::allocator_traits<Allocator>::destroy(allocator, boxed_);
    if constexpr (!std::is_trivially_destructible_v<Hook>)
      static_cast<Hook*>(address())[-1].~Hook();
    void* const memory = static_cast<unsigned char*>(address()) - box::offset;
    internal::deallocate(allocator, static_cast<typename box::memory*>(memory));
  }

  T& element() const noexcept { return *boxed_; }
  void* address() const noexcept { return boxed_; }

 private:
  // A class of its own, since T may be incomplete until one is made.
  struct box {
    static constexpr std::size_t alignment = alignof(T) > alignof(Hook) ? alignof(T)
                                                                        : alignof(Hook);
    static constexpr std::size_t offset =
        std::is_empty_v<Hook> ? 0 : internal::round_up(sizeof(Hook), alignment);
    using memory = raw_memory<offset + sizeof(T), alignment>;
  };

  T* boxed_;
};

// A class and not an alias, so that naming it needs no complete element.
template <class Elements>
struct slot_for
    : std::conditional_t<Elements::fit_inline(), inline_slot<typename Elements::value_type>,
                         boxed_slot<typename Elements::value_type>> {
  static slot_for at(void* element) noexcept {
    return {boxed_slot<typename Elements::value_type>::at(element)};
  }
};

template <class Slot, class Allocator, class... Args>
Slot make_slot(Allocator& allocator, Args&&... args) {
  Slot made;
  made.construct(allocator, std::forward<Args>(args)...);
  return made;
}

// Any function that makes a slot, for code that is compiled once for many of them.
class element_maker {
 public:
  // Returns the element's address, which lasts as long as this does.
  void* operator()() { return make_(*this); }

 protected:
  explicit element_maker(void* (*make)(element_maker&)) noexcept : make_(make) {}

 private:
  void* (*make_)(element_maker&);
};

template <class Slot, class MakeSlot>
class maker_of : public element_maker {
 public:
  explicit maker_of(const MakeSlot& make_slot) noexcept
      : element_maker(&make), make_slot_(make_slot) {}

 private:
  static void* make(element_maker& base) {
    auto& self = static_cast<maker_of&>(base);
    self.made_ = self.make_slot_();
    return self.made_.address();
  }

  const MakeSlot& make_slot_;
  Slot made_;
};

}  // namespace todolist::internal
