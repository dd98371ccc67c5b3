#include "harness/faults/heap.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

#include "harness/faults/faults.h"

namespace todolist::tests {

// Reads of fresh or freed memory then give wrong answers even without a sanitizer.
constexpr int fresh_byte = 0xAB;
constexpr int freed_byte = 0xDD;

void abort_unless(bool holds, const char* misuse) noexcept {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "misuse: %s\n", misuse));
  std::abort();
}

heap::~heap() { abort_unless(sizes_and_alignments_.empty(), "memory leaked"); }

void* heap::do_allocate(std::size_t bytes, std::size_t alignment) {
  fault_point();
  callout(site::allocate);
  if (bytes > largest_block_) throw std::bad_alloc();
  // An odd multiple of the alignment, which exposes code that counts on more than it asked for.
  auto* start = static_cast<std::byte*>(
      ::operator new(bytes + alignment, static_cast<std::align_val_t>(2 * alignment)));
  void* block = std::memset(start + alignment, fresh_byte, bytes);
  sizes_and_alignments_[block] = {bytes, alignment};
  live_bytes_ += bytes;
  ++allocations_;
  return block;
}

void heap::do_deallocate(void* block, std::size_t bytes, std::size_t alignment) {
  const auto entry = sizes_and_alignments_.extract(block);
  abort_unless(!entry.empty(), "freed a block that is not from this heap");
  abort_unless(entry.mapped() == std::pair(bytes, alignment),
               "freed a block with the wrong size or alignment");
  live_bytes_ -= bytes;
  std::memset(block, freed_byte, bytes);
  ::operator delete(static_cast<std::byte*>(block) - alignment,
                    static_cast<std::align_val_t>(2 * alignment));
  callout(site::deallocate);
}

}  // namespace todolist::tests
