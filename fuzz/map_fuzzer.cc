// Bytes become map operations and injected faults, played on every map beside std::map.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "harness/map/map_player.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // One operation can add 255 keys, so short scripts reach far, and long ones are slow to judge.
  constexpr std::size_t longest_input = 1 + (4 * 64);
  const auto script = todolist::invariants::decode_script({data, std::min(size, longest_input)});
  if (const auto failure = play(script)) {
    std::fputs(failure->c_str(), stderr);
    std::abort();
  }
  return 0;
}
