// An allocator as a source of blocks of any length. A source has allocate(bytes),
// deallocate(block, bytes), most_bytes(), and size_within(bytes), which it serves with no waste.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "todolist/internal/allocation.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/poison.h"

namespace todolist::internal {

// Any block has room for a note of two words while it is spare.
inline constexpr std::size_t least_block_bytes = 2 * sizeof(void*);

// Units is an allocator of raw_memory, so that most containers of a program share one source.
template <class Units>
class array_source {
 public:
  template <class Allocator>
  explicit array_source(const Allocator& allocator) noexcept : units_(allocator) {}

  void* allocate(std::size_t bytes) const {
    return internal::allocate<unit>(units_, units_in(bytes));
  }
  void deallocate(void* block, std::size_t bytes) const noexcept {
    internal::unpoison(block, bytes);
    internal::deallocate<unit>(units_, block, units_in(bytes));
  }
  std::size_t most_bytes() const noexcept {
    return (std::min)(internal::most_allocatable<unit>(units_), PTRDIFF_MAX / sizeof(unit)) *
           sizeof(unit);
  }

  static std::size_t size_within(std::size_t bytes) noexcept { return bytes; }

  template <class Allocator>
  bool is_from(const Allocator& allocator) const noexcept {
    return Allocator(units_) == allocator;
  }

 protected:
  using unit = typename Units::value_type;

  TODOLIST_NO_UNIQUE_ADDRESS Units units_;

 private:
  static std::size_t units_in(std::size_t bytes) noexcept {
    return ((std::max)(bytes, least_block_bytes) + sizeof(unit) - 1) / sizeof(unit);
  }
};

// A program's own allocator may be a pool for nodes, which serves one object whatever it is asked
// for. So this asks for each block as one object, of the least of Sizes::bytes that will hold it.
template <class Units, class Sizes>
class object_source : public array_source<Units> {
  using arrays = array_source<Units>;
  using typename arrays::unit;

 public:
  using arrays::arrays;

  void* allocate(std::size_t bytes) const {
    if (bytes > Sizes::bytes.back()) return arrays::allocate(bytes);
    return kind_for(bytes).allocate(this->units_, 1);
  }
  void deallocate(void* block, std::size_t bytes) const noexcept {
    if (bytes > Sizes::bytes.back()) return arrays::deallocate(block, bytes);
    internal::unpoison(block, bytes);
    kind_for(bytes).deallocate(this->units_, block, 1);
  }
  std::size_t most_bytes() const noexcept { return size_within(arrays::most_bytes()); }
  static std::size_t size_within(std::size_t bytes) noexcept {
    if (bytes >= Sizes::bytes.back()) return bytes;
    const std::size_t fitting = sizes_below(bytes / sizeof(unit) * sizeof(unit) + 1);
    return fitting == 0 ? 0 : object_bytes(fitting - 1);
  }

 private:
  struct kind {
    void* (*allocate)(const Units&, std::size_t);
    void (*deallocate)(const Units&, void*, std::size_t) noexcept;
  };

  static constexpr std::size_t object_bytes(std::size_t index) noexcept {
    return internal::round_up(Sizes::bytes[index], sizeof(unit));
  }
  template <std::size_t Index>
  using object = raw_memory<object_bytes(Index), alignof(unit)>;

  static std::size_t sizes_below(std::size_t bytes) noexcept {
    const auto& all = Sizes::bytes;
    return static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), bytes) - all.begin());
  }

  template <std::size_t... Index>
  static const kind* all_kinds(std::index_sequence<Index...> /*all*/) noexcept {
    static constexpr kind kinds[] = {{&internal::allocate<object<Index>, Units>,
                                      &internal::deallocate<object<Index>, Units>}...};
    return kinds;
  }

  static const kind& kind_for(std::size_t bytes) noexcept {
    return all_kinds(std::make_index_sequence<Sizes::bytes.size()>())[sizes_below(bytes)];
  }
};

// For blocks whose length follows the size of the container. Each size is an eighth more than the
// last. They stop short of 4 GiB, since some pools keep the size of their objects in 32 bits.
struct growing_sizes {
  static constexpr auto bytes = [] {
    std::array<std::size_t, sizeof(void*) < 8 ? 139 : 150> all{};
    std::size_t size = 32;
    for (std::size_t& one : all) one = std::exchange(size, internal::round_up(size + size / 8, 16));
    return all;
  }();
};

template <std::size_t Alignment, std::size_t Size = (std::max)(Alignment, alignof(void*))>
using unit_aligned_to = raw_memory<Size, Size>;

template <class Allocator, std::size_t Alignment, class Sizes = growing_sizes,
          class Units = rebound<unit_aligned_to<Alignment>, Allocator>>
using block_source = std::conditional_t<standard_allocator<Allocator>, array_source<Units>,
                                        object_source<Units, Sizes>>;

}  // namespace todolist::internal
