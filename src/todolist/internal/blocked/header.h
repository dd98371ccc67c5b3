// The start of a block, which is the same whatever the order. block.h has the rest.
#pragma once

#include <cstddef>
#include <cstdint>

#include "todolist/internal/allocation.h"

namespace todolist::internal::blocked {

struct block_header {
  block_header* parent = nullptr;
  block_header* previous = nullptr;  // in the same band
  block_header* next = nullptr;
  int count = 0;
  std::int16_t capacity = 0;
  std::int16_t band = 0;  // The leaves are band 0.
};

// What only a container of several leaves needs to know. Its root keeps that, since every byte of
// the container object itself counts where there are many tiny ones.
struct branch_header : block_header {
  block_header* first_leaf = nullptr;
  block_header* hinted_leaf = nullptr;  // of the latest insert with a hint, if it is still there
  std::size_t fewest_keys = 0;          // that may have `measured_lists` lists in use
  int measured_lists = 0;
};

// The last leaf of a stable container leads its iterators on to the container's end().
struct hooked_header : block_header {
  block_header* const* owner = nullptr;  // the container's pointer to this leaf
};

// A header and the column of payloads after it.
template <class Header, class Payload>
struct entries : Header {
  using payload = Payload;
  static constexpr std::size_t payloads_offset =
      internal::round_up(sizeof(Header), alignof(Payload));

  Payload* payloads() noexcept { return column<Payload>(payloads_offset); }
  auto& slot(std::ptrdiff_t index) noexcept { return payloads()[index].slot; }

 protected:
  template <class T>
  T* column(std::size_t offset) noexcept {
    return static_cast<T*>(static_cast<void*>(reinterpret_cast<char*>(this) + offset));
  }
};

}  // namespace todolist::internal::blocked
