// The heap's ledger of live blocks.
#include "harness/faults/heap.h"

#include <cstring>
#include <new>
#include <unordered_map>

#include "harness/faults/faults.h"
#include "harness/faults/misuse.h"

namespace todolist::tests {
namespace {

// Reads of fresh or freed memory then give wrong answers even without a sanitizer.
constexpr int fresh_byte = 0xAB;
constexpr int freed_byte = 0xDD;

}  // namespace

struct heap::ledger {
  struct entry {
    std::size_t bytes;
    std::size_t alignment;
    bool operator==(const entry&) const = default;
  };
  std::unordered_map<void*, entry> live;
};

heap::heap(std::size_t largest_block)
    : ledger_(std::make_unique<ledger>()), largest_block_(largest_block) {}

heap::~heap() { abort_unless(ledger_->live.empty(), "memory leaked"); }

void* heap::allocate(std::size_t bytes, std::size_t alignment) {
  fault_point();
  if (bytes > largest_block_) throw std::bad_alloc();
  // An odd multiple of the alignment, which exposes code that counts on more than it asked for.
  auto* start = static_cast<std::byte*>(
      ::operator new(bytes + alignment, static_cast<std::align_val_t>(2 * alignment)));
  void* block = std::memset(start + alignment, fresh_byte, bytes);
  ledger_->live[block] = {.bytes = bytes, .alignment = alignment};
  live_bytes_ += bytes;
  ++allocations_;
  return block;
}

void heap::deallocate(void* block, std::size_t bytes, std::size_t alignment) noexcept {
  const auto found = ledger_->live.find(block);
  abort_unless(found != ledger_->live.end(), "freed a block that is not from this heap");
  abort_unless(found->second == ledger::entry{.bytes = bytes, .alignment = alignment},
               "freed a block with the wrong size or alignment");
  ledger_->live.erase(found);
  live_bytes_ -= bytes;
  std::memset(block, freed_byte, bytes);
  ::operator delete(static_cast<std::byte*>(block) - alignment,
                    static_cast<std::align_val_t>(2 * alignment));
}

}  // namespace todolist::tests
