// Raw memory from a container's allocator, whatever its value type and pointer type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <type_traits>

#include "todolist/internal/build_options.h"

namespace todolist::internal {

constexpr std::size_t round_up(std::size_t n, std::size_t step) noexcept {
  return (n + step - 1) / step * step;
}

template <std::size_t Size, std::size_t Alignment>
struct alignas(Alignment) raw_memory {
  unsigned char bytes[Size];
};

template <class T, class Allocator>
using rebound = typename std::allocator_traits<Allocator>::template rebind_alloc<T>;

template <class Allocator>
concept default_allocator =
    std::is_same_v<Allocator, std::allocator<typename Allocator::value_type>>;

template <class Allocator>
concept standard_allocator =
    default_allocator<Allocator> ||
    std::is_same_v<Allocator, std::pmr::polymorphic_allocator<typename Allocator::value_type>>;

template <class T, class Allocator>
std::size_t max_size_for(const Allocator& allocator) noexcept {
  return std::allocator_traits<rebound<T, Allocator>>::max_size(rebound<T, Allocator>(allocator));
}

// How many T fit the largest block. An allocator for nodes may say "one" of a type of any size.
template <class T, class Allocator>
std::size_t most_allocatable(const Allocator& allocator) noexcept {
  const std::size_t most = internal::max_size_for<T>(allocator);
  if constexpr (requires { allocator.max_size(); }) {
    using twice = raw_memory<2 * sizeof(T), alignof(T)>;
    if (most == 1 && internal::max_size_for<twice>(allocator) == 1) return SIZE_MAX / sizeof(T);
  }
  return most;
}

template <class T, class Allocator>
void* allocate(const Allocator& allocator, std::size_t count = 1) {
  rebound<T, Allocator> source(allocator);
  return std::to_address(source.allocate(count));
}

template <class T, class Allocator>
void deallocate(const Allocator& allocator, void* memory, std::size_t count = 1) noexcept {
  using pointer = typename std::allocator_traits<rebound<T, Allocator>>::pointer;
  rebound<T, Allocator> source(allocator);
  source.deallocate(std::pointer_traits<pointer>::pointer_to(*static_cast<T*>(memory)), count);
}

}  // namespace todolist::internal
