// The allocator, as the code that splits and merges blocks sees it. A pool lasts for one update. It
// also holds the blocks that were reserved for the update, and gives back any that go unused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/poison.h"

namespace todolist::internal::blocked {

class pool {
 public:
  const layout& form;
  // Chains through `next`. An update reserves leaves first, and once it takes those it cannot fail.
  block* spare_leaves = nullptr;
  block* spare_branches = nullptr;

  pool(const pool&) = delete;
  pool& operator=(const pool&) = delete;

  block& make_leaf(int capacity) {
    void* const memory = allocate(form.bytes(0, capacity));
    block& made = form.is_hooked ? *::new (memory) hooked_leaf : *::new (memory) block;
    start(made, 0, capacity);
    return made;
  }

  void reserve_branches(std::size_t count, int capacity) {
    for (; count > 0; --count) {
      branch& made = *::new (allocate(form.bytes(1, capacity))) branch;
      made.capacity = static_cast<std::int16_t>(capacity);
      made.band = 1;
      made.next = spare_branches;
      spare_branches = &made;
    }
  }

  // Adds `first` and the branches after it in its band.
  void recycle(block* first) noexcept {
    block* last = first;
    while (last->next != nullptr) last = last->next;
    last->next = spare_branches;
    spare_branches = first;
  }

  // Each gives an empty block. Precondition: there is one.
  block& take_leaf() noexcept {
    block& taken = *spare_leaves;
    spare_leaves = nullptr;
    return taken;
  }
  TODOLIST_NEVER_INLINE branch& take_branch(int band) noexcept {
    block* const memory = spare_branches;
    const int capacity = memory->capacity;
    spare_branches = memory->next;
    branch& taken = *::new (static_cast<void*>(memory)) branch;
    start(taken, band, capacity);
    clear_keys(taken, 0, capacity);
    return taken;
  }

  // A search for an integer reads a branch's keys beyond its count.
  void clear_keys(block& vacated, std::ptrdiff_t from, std::ptrdiff_t to) const noexcept {
    const column& keys = form.branches.keys;
    for (; from < to; ++from) std::memcpy(keys.entry(vacated, from), form.no_key, keys.size);
  }

  void release(block& unused) noexcept {
    const std::size_t bytes = form.bytes(unused.band, unused.capacity);
    internal::unpoison(&unused, bytes);
    deallocate(&unused, bytes);
  }

  // Releases `first` and the blocks after it.
  TODOLIST_NEVER_INLINE void release_band(block* first) noexcept {
    while (first != nullptr) {
      block& unused = *first;
      first = first->next;
      release(unused);
    }
  }

  TODOLIST_NEVER_INLINE void release_spares() noexcept {
    release_band(spare_leaves);
    release_band(spare_branches);
    spare_leaves = spare_branches = nullptr;
  }

 protected:
  explicit pool(const layout& of_blocks) noexcept : form(of_blocks) {}
  ~pool() = default;

 private:
  virtual void* allocate(std::size_t bytes) = 0;
  virtual void deallocate(void* memory, std::size_t bytes) noexcept = 0;

  void start(block& fresh, int band, int capacity) const noexcept {
    fresh.capacity = static_cast<std::int16_t>(capacity);
    fresh.band = static_cast<std::int16_t>(band);
    const block_layout& parts = form.in_band(band);
    // A search reads all the heads of a full-sized block.
    if (parts.heads.size > 0 && capacity == form.width()) {
      std::memset(parts.heads_of(fresh), 0, static_cast<std::size_t>(capacity) * sizeof(head));
    }
    parts.resize(fresh, 0);
  }
};

// Source is an allocator of units, so that most containers of a program share one of these.
template <class Source>
class pool_of final : public pool {
  using unit = typename Source::value_type;

 public:
  template <class Allocator>
  pool_of(const layout& of_blocks, const Allocator& allocator) noexcept
      : pool(of_blocks), source_(allocator) {}

  ~pool_of() {
    if (spare_leaves != nullptr) [[unlikely]] {
      release_spares();
    }
  }

  TODOLIST_NEVER_INLINE static void release_tree(block* root, const layout& of_blocks,
                                                 Source source) noexcept {
    pool_of blocks(of_blocks, source);
    if (root->band == 0) return blocks.release(*root);
    for (block* below = nullptr; root != nullptr; root = below) {
      below = root->band > 0 ? branch::of(root).children()[0] : nullptr;
      blocks.release_band(root);
    }
  }

 private:
  void* allocate(std::size_t bytes) override {
    return internal::allocate<unit>(source_, bytes / sizeof(unit));
  }
  void deallocate(void* memory, std::size_t bytes) noexcept override {
    internal::deallocate(source_, static_cast<unit*>(memory), bytes / sizeof(unit));
  }

  TODOLIST_NO_UNIQUE_ADDRESS Source source_;
};

}  // namespace todolist::internal::blocked
