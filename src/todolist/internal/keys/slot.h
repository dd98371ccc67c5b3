// A slot is how an engine holds an element: a few bytes that it may copy about freely.
//
// A small, trivially copyable element is its own slot. Any other lives in a box of its own, and the
// slot points to it. So no rebuild ever runs a user's constructor, which is what lets immovable
// types work and keeps rebuilds from throwing. The container layer makes and destroys slots.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal {

// Room for a T that needs neither a default constructor nor an assignment operator.
//
// A member that is a slot goes in one of these too, unless its type is a template parameter. If it
// is named by an alias, g++ 12 forgets that copying it may write an element, and drops the copy.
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

// Hook is what the engine keeps at the start of each box. Slots point there and not to the element,
// since a leak checker takes a block that is only pointed into for one that may be lost.
template <class T, class Hook = no_hook>
class boxed_slot {
 public:
  // A class of its own, since T may be incomplete until one is made. A pool for nodes keeps a
  // pointer in each one that is free, so no box is smaller than that.
  struct box {
    static constexpr std::size_t alignment =
        (std::max)({alignof(T), alignof(Hook), alignof(void*)});
    static constexpr std::size_t offset =
        std::is_empty_v<Hook> ? 0 : internal::round_up(sizeof(Hook), alignment);
    using memory = raw_memory<offset + sizeof(T), alignment>;
  };

  static boxed_slot at(void* address) noexcept {
    boxed_slot result;
    result.box_ = address;
    return result;
  }

  template <class Allocator, class... Args>
  void construct(Allocator& allocator, Args&&... args) {
    [[maybe_unused]] Hook hook;
    empty_box<rebound<typename box::memory, Allocator>> fresh(allocator);
    box_ = fresh.memory;
    std::allocator_traits<Allocator>::construct(allocator, place(), std::forward<Args>(args)...);
    if constexpr (box::offset > 0) ::new (box_) Hook(std::move(hook));
    fresh.memory = nullptr;
  }

  template <class Allocator>
  void destroy(Allocator& allocator) const noexcept {
    std::allocator_traits<Allocator>::destroy(allocator, place());
    if constexpr (box::offset > 0) static_cast<Hook*>(box_)->~Hook();
    internal::deallocate<typename box::memory>(allocator, box_);
  }

  T& element() const noexcept { return *place(); }
  void* address() const noexcept { return box_; }

 private:
  // Goes back to the allocator unless its element is made.
  template <class Boxes>
  struct empty_box {
    const Boxes source;
    void* memory = internal::allocate<typename Boxes::value_type>(source);

    explicit empty_box(const auto& allocator) : source(allocator) {}
    empty_box(const empty_box&) = delete;
    empty_box& operator=(const empty_box&) = delete;
    ~empty_box() {
      if (memory != nullptr) internal::deallocate<typename Boxes::value_type>(source, memory);
    }
  };

  T* place() const noexcept {
    return static_cast<T*>(static_cast<void*>(static_cast<unsigned char*>(box_) + box::offset));
  }

  void* box_;
};

// A class and not an alias, so that naming it needs no complete element.
template <class Elements>
struct slot_for
    : std::conditional_t<Elements::fit_inline(), inline_slot<typename Elements::value_type>,
                         boxed_slot<typename Elements::value_type>> {
  static slot_for at(void* address) noexcept {
    return {boxed_slot<typename Elements::value_type>::at(address)};
  }
};

template <class Slot, class Allocator, class... Args>
Slot make_slot(Allocator& allocator, Args&&... args) {
  Slot made;
  made.construct(allocator, std::forward<Args>(args)...);
  return made;
}

// A slot that is in no container. Its element is destroyed unless it is released.
template <class Slot, class Allocator>
class held_slot {
 public:
  held_slot(const Slot& slot, const Allocator& allocator) noexcept
      : slot_(slot), allocator_(allocator) {}
  held_slot(const held_slot&) = delete;
  held_slot& operator=(const held_slot&) = delete;
  ~held_slot() { destroy(); }

  const Slot& get() const noexcept { return slot_; }
  Slot release() noexcept {
    is_held_ = false;
    return slot_;
  }
  void destroy() noexcept {
    if (is_held_) [[unlikely]] {
      destroy(release(), allocator_);
    }
  }

 private:
  TODOLIST_RARE static void destroy(Slot doomed, Allocator& allocator) noexcept {
    doomed.destroy(allocator);
  }

  Slot slot_;
  TODOLIST_NO_UNIQUE_ADDRESS Allocator allocator_;
  bool is_held_ = true;
};

// Any function that makes a slot, for code that is compiled once for many of them.
template <class Slot>
class slot_maker {
 public:
  template <class MakeSlot>
  explicit slot_maker(const MakeSlot& make_slot) noexcept
      : make_slot_(std::addressof(make_slot)), call_(&call<MakeSlot>) {}

  Slot operator()() const { return call_(make_slot_); }

 private:
  template <class MakeSlot>
  TODOLIST_NEVER_INLINE static Slot call(const void* make_slot) {
    return (*static_cast<const MakeSlot*>(make_slot))();
  }

  const void* make_slot_;
  Slot (*call_)(const void*);
};

}  // namespace todolist::internal
