// The memory behind a test allocator. It counts, fails on demand, and aborts on a leak or on a
// deallocation that does not match an allocation of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <unordered_map>
#include <utility>

namespace todolist::tests {

class heap : public std::pmr::memory_resource {
 public:
  // A request for more than `largest_block` bytes throws std::bad_alloc.
  explicit heap(std::size_t largest_block = PTRDIFF_MAX) : largest_block_(largest_block) {}
  heap(const heap&) = delete;
  heap& operator=(const heap&) = delete;
  ~heap() override;

  std::size_t largest_block() const noexcept { return largest_block_; }
  std::size_t live_bytes() const noexcept { return live_bytes_; }
  std::size_t allocations() const noexcept { return allocations_; }

  std::size_t constructed = 0;  // By its allocators' construct(), less those that they destroyed.

 private:
  // A fault point. The block has the alignment asked for and no better.
  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override;
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

  std::unordered_map<void*, std::pair<std::size_t, std::size_t>> sizes_and_alignments_;
  std::size_t largest_block_;
  std::size_t live_bytes_ = 0;
  std::size_t allocations_ = 0;
};

}  // namespace todolist::tests
