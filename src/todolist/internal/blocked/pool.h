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

  TODOLIST_NEVER_INLINE block& make_leaf(int capacity) {
    return form.start_leaf(allocate(form.bytes(0, capacity)), capacity);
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
    form.start(taken, band, capacity);
    clear_keys(taken, 0, capacity);
    return taken;
  }

  // A search for an integer reads a branch's keys beyond its count.
  void clear_keys(block& vacated, std::ptrdiff_t from, std::ptrdiff_t to) const noexcept {
    const column& keys = form.branches.keys;
    for (; from < to; ++from) std::memcpy(keys.entry(vacated, from), form.no_key, keys.size);
  }

  virtual void release(block& unused) noexcept = 0;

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
};

// Source is an allocator of units, so that most containers of a program share one.
template <class Source>
inline void release(const Source& source, const layout& form, block& unused) noexcept {
  using unit = typename Source::value_type;
  const std::size_t bytes = form.bytes(unused.band, unused.capacity);
  internal::unpoison(&unused, bytes);
  internal::deallocate(source, static_cast<unit*>(static_cast<void*>(&unused)),
                       bytes / sizeof(unit));
}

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

  void release(block& unused) noexcept override { blocked::release(source_, form, unused); }

  TODOLIST_NEVER_INLINE static void release_tree(block* root, const layout& of_blocks,
                                                 Source source) noexcept {
    pool_of blocks(of_blocks, source);
    for (block* below = nullptr; root != nullptr; root = below) {
      below = root->band > 0 ? branch::of(root).children()[0] : nullptr;
      blocks.release_band(root);
    }
  }

 private:
  void* allocate(std::size_t bytes) override {
    return internal::allocate<unit>(source_, bytes / sizeof(unit));
  }

  TODOLIST_NO_UNIQUE_ADDRESS Source source_;
};

}  // namespace todolist::internal::blocked
