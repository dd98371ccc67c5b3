// Reads any bytes as a trace. Stored corpora depend on this format, so it never changes.
//
// Numbers are little-endian, and bytes past the end read as 0. The first two, v, give
// ε = (1 + v mod 900) / 1000. Instructions follow, each an opcode and its operands:
//
//   bits 0-1  insert, erase, find or lower_bound
//   bits 2-4  the key  0, 1  a signed byte
//                      2     two signed bytes
//                      3     eight signed bytes
//                      4     the previous key plus a signed byte
//                      5, 6  a byte b: the key of b + 1 requests ago, counting round and round
//                      7     a byte: bits 0-1 choose the least or greatest 64-bit or 32-bit key,
//                            and bits 2-7 say how far towards zero to go from it
//   bits 5-7  0 to 5: one request. 6, 7: a run, with a byte for its length less one, then a signed
//             byte for its stride. In a run of kind 7 the keys lie at 0, 1, -1, 2, -2... strides.
//
// Keys wrap around. The trace ends with the bytes, or after `most` requests.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "harness/trace.h"

namespace todolist::fuzz {

inline constexpr std::size_t most_requests = 1024;

harness::trace trace_from_bytes(invariants::kind structure, std::span<const std::uint8_t> bytes,
                                std::size_t most = most_requests);

// v / 900, which has no bearing on the trace.
std::size_t unused_by_epsilon(std::span<const std::uint8_t> bytes);

}  // namespace todolist::fuzz
