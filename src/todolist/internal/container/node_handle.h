// An element outside any container: the standard's node handle.
#pragma once

#include <optional>
#include <utility>

#include "todolist/internal/facade.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal {

template <class Engine, bool EqualKeys>
struct container_core;

namespace facade {

template <class Elements>
struct handle_types {
  using value_type = typename Elements::value_type;
};

template <class Key, class Mapped>
struct handle_types<map_elements<Key, Mapped>> {
  using key_type = Key;
  using mapped_type = Mapped;
};

template <class VeiledElements, class VeiledSlot, class Allocator>
class node_handle : public handle_types<typename VeiledElements::inner> {
  using elements = typename VeiledElements::inner;
  using slot = typename VeiledSlot::inner;

 public:
  using allocator_type = Allocator;

  constexpr node_handle() noexcept = default;
  node_handle(node_handle&& other) noexcept { take(other); }
  node_handle& operator=(node_handle&& other) noexcept {
    node_handle incoming(std::move(other));
    swap(incoming);
    return *this;
  }
  ~node_handle() {
    if (allocator_) slot_.address()->destroy(*allocator_);
  }

  [[nodiscard]] bool empty() const noexcept { return !allocator_; }
  explicit operator bool() const noexcept { return !empty(); }

  allocator_type get_allocator() const {
    require_element();
    return *allocator_;
  }

  auto& value() const noexcept
    requires(!elements::is_map)
  {
    return element();
  }
  auto& key() const noexcept
    requires elements::is_map
  {
    return elements::mutable_key(element());
  }
  auto& mapped() const noexcept
    requires elements::is_map
  {
    return element().second;
  }

  void swap(node_handle& other) noexcept {
    node_handle parked(std::move(other));
    other.take(*this);  // NOLINT(bugprone-use-after-move): a move leaves it empty, as take() needs.
    take(parked);
  }
  friend void swap(node_handle& a, node_handle& b) noexcept { a.swap(b); }

 private:
  template <class, bool>
  friend struct internal::container_core;

  node_handle(const slot& held, const Allocator& allocator) noexcept : allocator_(allocator) {
    slot_.assign(held);
  }

  void require_element() const noexcept { internal::require(!empty(), "the node handle is empty"); }

  typename elements::value_type& element() const noexcept {
    require_element();
    return slot_.address()->element();
  }

  slot release() noexcept {
    allocator_.reset();
    return *slot_.address();
  }

  // Precondition: this handle is empty. Allocators need not be assignable, hence emplace.
  void take(node_handle& other) noexcept {
    if (!other.allocator_) return;
    allocator_.emplace(std::move(*other.allocator_));
    slot_.assign(other.release());
  }

  mutable storage_for<slot> slot_{};
  std::optional<Allocator> allocator_;
};

template <class Iterator, class NodeHandle>
struct insert_return {
  Iterator position;
  bool inserted;
  NodeHandle node;
};

}  // namespace facade

template <class Elements, class Slot, class Allocator>
using node_handle = facade::node_handle<facade::veiled<Elements>, facade::veiled<Slot>, Allocator>;

}  // namespace todolist::internal
