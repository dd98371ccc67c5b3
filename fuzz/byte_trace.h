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

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "harness/trace.h"

namespace todolist::fuzz {

using harness::request, harness::trace, harness::trace_key, harness::verb;

inline constexpr std::size_t most_requests = 1024;

class byte_reader {
 public:
  explicit byte_reader(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  bool at_end() const { return at_ >= bytes_.size(); }

  template <class Integer>
  Integer read() {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < sizeof(Integer); ++i, ++at_) {
      if (!at_end()) value |= std::uint64_t{bytes_[at_]} << (8 * i);
    }
    return static_cast<Integer>(value);
  }

 private:
  std::span<const std::uint8_t> bytes_;
  std::size_t at_ = 0;
};

inline trace_key wrapping_sum(trace_key a, trace_key b) {
  return static_cast<trace_key>(static_cast<std::uint64_t>(a) + static_cast<std::uint64_t>(b));
}

inline trace_key extreme_key(int choice) {
  constexpr std::array<trace_key, 4> extremes = {
      std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max(),
      std::numeric_limits<std::int32_t>::min(), std::numeric_limits<std::int32_t>::max()};
  const trace_key extreme = extremes[choice % 4];
  return extreme < 0 ? extreme + (choice / 4) : extreme - (choice / 4);
}

// The start request counts as an earlier one, with key 0.
inline trace_key read_key(int form, byte_reader& in, const trace& earlier) {
  switch (form) {
    case 0:
    case 1:
      return in.read<std::int8_t>();
    case 2:
      return in.read<std::int16_t>();
    case 3:
      return in.read<std::int64_t>();
    case 4:
      return wrapping_sum(earlier.back().key, in.read<std::int8_t>());
    case 5:
    case 6:
      return earlier[earlier.size() - 1 - (in.read<std::uint8_t>() % earlier.size())].key;
    default:
      return extreme_key(in.read<std::uint8_t>());
  }
}

inline trace trace_from_bytes(invariants::kind structure, std::span<const std::uint8_t> bytes,
                              std::size_t most = most_requests) {
  constexpr std::array verbs = {verb::insert, verb::erase, verb::find, verb::lower_bound};
  byte_reader in(bytes);
  trace requests = {request::start(structure, (1 + (in.read<std::uint16_t>() % 900)) / 1000.0)};
  while (!in.at_end() && requests.size() <= most) {
    const int opcode = in.read<std::uint8_t>();
    const trace_key first = read_key((opcode / 4) % 8, in, requests);
    const bool is_run = opcode / 32 >= 6;
    const bool alternates = opcode / 32 == 7;
    const int length = is_run ? in.read<std::uint8_t>() + 1 : 1;
    const trace_key stride = is_run ? in.read<std::int8_t>() : 0;
    for (int i = 0; i < length && requests.size() <= most; ++i) {
      const int outward = i % 2 == 1 ? (i + 1) / 2 : -i / 2;
      requests.push_back(
          {verbs[opcode % 4], wrapping_sum(first, stride * (alternates ? outward : i))});
    }
  }
  return requests;
}

// v / 900, which has no bearing on the trace.
inline std::size_t unused_by_epsilon(std::span<const std::uint8_t> bytes) {
  return byte_reader(bytes).read<std::uint16_t>() / 900;
}

}  // namespace todolist::fuzz
