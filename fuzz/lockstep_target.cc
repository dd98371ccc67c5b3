// The fuzz target that plays bytes as a trace on every layout of one kind.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>

#include "fuzz/byte_trace.h"
#include "harness/lockstep.h"
#include "harness/subjects/subjects.h"

namespace todolist::fuzz {
namespace {

// The build makes a target of each kind from this file.
#ifdef TODOLIST_FUZZ_WORKING
constexpr auto structure = invariants::kind::working;
#else
constexpr auto structure = invariants::kind::plain;
#endif

// tools/fuzz sets this variable when it replays a crash.
void save(const auto& printable) {
  static const char* const path = std::getenv("TODOLIST_FUZZ_TRACE");
  if (path != nullptr) std::ofstream(path) << invariants::to_string(printable);
}

void play(const invariants::trace& requests) {
  save(requests);  // Before a sanitizer can end the process.
  invariants::lockstep runner(invariants::all_subjects(),
                              {.always_up_to = 16, .steps_per_key = 0.25});
  if (const auto failed = runner.play(requests)) {
    save(*failed);
    std::cerr << to_string(*failed);
    std::abort();
  }
}

}  // namespace
}  // namespace todolist::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  todolist::fuzz::play(todolist::fuzz::trace_from_bytes(todolist::fuzz::structure, {data, size}));
  return 0;
}
