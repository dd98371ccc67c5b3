#include "harness/script_bytes.h"

#include <cstddef>

namespace todolist::harness {

script script_from_bytes(std::span<const std::uint8_t> bytes) {
  script read;
  if (!bytes.empty()) read.epsilon_choice = bytes[0];
  for (std::size_t at = 1; at + 5 <= bytes.size(); at += 5) {
    if (bytes[at] % 64 >= call_count) continue;
    read.operations.push_back({.what = static_cast<call>(bytes[at] % 64),
                               .key = (bytes[at + 1] % 8 * 256) + bytes[at + 2],
                               .amount = bytes[at + 3],
                               .fault = bytes[at + 4]});
  }
  return read;
}

std::vector<std::uint8_t> bytes_of(const script& played) {
  std::vector<std::uint8_t> bytes{played.epsilon_choice};
  for (const auto& [what, key, amount, fault] : played.operations) {
    const auto low = static_cast<int>(key % 2048);
    for (const int byte : {static_cast<int>(what), low / 256, low, amount, fault}) {
      bytes.push_back(static_cast<std::uint8_t>(byte));
    }
  }
  return bytes;
}

script script_from_map_bytes(std::span<const std::uint8_t> bytes) {
  script read;
  if (!bytes.empty()) read.epsilon_choice = bytes[0];
  for (std::size_t at = 1; at + 4 <= bytes.size(); at += 4) {
    const auto what = static_cast<call>(bytes[at] % 32);
    if (what > call::clear) continue;
    read.operations.push_back({.what = what,
                               .key = (bytes[at] / 32 * 256) + bytes[at + 1],
                               .amount = bytes[at + 2],
                               .fault = bytes[at + 3]});
  }
  return read;
}

}  // namespace todolist::harness
