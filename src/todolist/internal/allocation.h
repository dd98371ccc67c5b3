// Raw memory from a container's allocator, whatever its value type and pointer type.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>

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

template <class T, class Allocator>
std::size_t most_allocatable(const Allocator& allocator) noexcept {
  return std::allocator_traits<rebound<T, Allocator>>::max_size(rebound<T, Allocator>(allocator));
}

template <class T, class Allocator>
T* allocate(const Allocator& allocator, std::size_t count = 1) {
  rebound<T, Allocator> source(allocator);
  return std::to_address(std::allocator_traits<rebound<T, Allocator>>::allocate(source, count));
}

template <class T, class Allocator>
void deallocate(const Allocator& allocator, T* memory, std::size_t count = 1) noexcept {
  using traits = std::allocator_traits<rebound<T, Allocator>>;
  rebound<T, Allocator> source(allocator);
  traits::deallocate(source, std::pointer_traits<typename traits::pointer>::pointer_to(*memory),
                     count);
}

// Memory that goes back to the allocator unless it is released first. A count of 0 takes none.
template <class T, class Allocator>
class allocation {
 public:
  allocation(const Allocator& allocator, std::size_t count)
      : allocator_(allocator),
        memory_(count == 0 ? nullptr : internal::allocate<T>(allocator, count)),
        count_(count) {}
  allocation(const allocation&) = delete;
  allocation& operator=(const allocation&) = delete;
  ~allocation() {
    if (memory_ != nullptr) internal::deallocate(allocator_, memory_, count_);
  }

  T* get() const noexcept { return memory_; }
  std::size_t count() const noexcept { return count_; }
  const Allocator& allocator() const noexcept { return allocator_; }
  T* release() noexcept { return std::exchange(memory_, nullptr); }

  // Precondition: both came from the same allocator.
  void swap(allocation& other) noexcept {
    std::swap(memory_, other.memory_);
    std::swap(count_, other.count_);
  }

 private:
  const Allocator& allocator_;
  T* memory_;
  std::size_t count_;
};

}  // namespace todolist::internal
