// The memory behind a test allocator. It counts, fails on demand, and aborts on a leak or on a
// deallocation that does not match an allocation of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace todolist::tests {

class heap {
 public:
  // No single block may be larger than `largest_block` bytes.
  explicit heap(std::size_t largest_block = PTRDIFF_MAX);
  heap(const heap&) = delete;
  heap& operator=(const heap&) = delete;
  ~heap();

  // A fault point. The block has the alignment asked for and no better.
  void* allocate(std::size_t bytes, std::size_t alignment);
  void deallocate(void* block, std::size_t bytes, std::size_t alignment) noexcept;

  std::size_t largest_block() const noexcept { return largest_block_; }
  std::size_t live_bytes() const noexcept { return live_bytes_; }
  std::size_t allocations() const noexcept { return allocations_; }

 private:
  struct ledger;

  std::unique_ptr<ledger> ledger_;
  std::size_t largest_block_;
  std::size_t live_bytes_ = 0;
  std::size_t allocations_ = 0;
};

}  // namespace todolist::tests
