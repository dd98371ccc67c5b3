// The build makes each target that drives containers from this file, by naming its function.
#include <cstddef>
#include <cstdint>

#include "fuzz/container_targets.h"

#ifndef TODOLIST_FUZZ_TARGET
#define TODOLIST_FUZZ_TARGET plain
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  todolist::fuzz::TODOLIST_FUZZ_TARGET({data, size});
  return 0;
}
