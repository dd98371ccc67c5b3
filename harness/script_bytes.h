// The two ways in which bytes stand for a script. Corpora and printed failures hold them, so their
// meaning never changes. Any bytes are a script: the first picks ε, a call's number that is not in
// use is skipped, and so is an unfinished operation at the end.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "harness/script.h"

namespace todolist::harness {

// The `operations` target's. Five bytes each: call % 64, key / 256 % 8, key % 256, amount, fault.
script script_from_bytes(std::span<const std::uint8_t> bytes);
std::vector<std::uint8_t> bytes_of(const script& played);

// The `map` target's, which has the calls up to `clear`. Four bytes each:
// call + 32 × (key / 256), key % 256, amount, fault.
script script_from_map_bytes(std::span<const std::uint8_t> bytes);

}  // namespace todolist::harness
