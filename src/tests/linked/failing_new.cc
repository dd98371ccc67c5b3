#include "src/tests/linked/failing_new.h"

#include <cstddef>
#include <cstdlib>
#include <new>

namespace {

long until_failure = -1;
long live_blocks = 0;

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  if (until_failure-- == 0) return nullptr;
  ++live_blocks;
  return std::malloc(size + (size == 0 ? 1 : 0));
}

void* operator new(std::size_t size) {
  void* const block = operator new(size, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace todolist::tests {

failing_run run_failing_new_at(long allowed, void (*work)()) {
  const long before = live_blocks;
  bool failed = false;
  until_failure = allowed;
  try {
    work();
  } catch (const std::bad_alloc&) {
    failed = true;
  }
  until_failure = -1;
  return {failed, live_blocks - before};
}

}  // namespace todolist::tests
