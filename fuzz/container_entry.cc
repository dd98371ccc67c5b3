// The build makes each target that drives containers from this file, by naming its function.
#include <cstddef>
#include <cstdint>
#include <span>

#ifndef TODOLIST_FUZZ_TARGET
#define TODOLIST_FUZZ_TARGET plain
#endif

namespace todolist::fuzz {
void TODOLIST_FUZZ_TARGET(std::span<const std::uint8_t> input);  // in container_targets.cc
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  todolist::fuzz::TODOLIST_FUZZ_TARGET({data, size});
  return 0;
}
