// Plays the script that a failure printed in hexadecimal, on every variant.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include "harness/script_bytes.h"
#include "harness/script_runner.h"
#include "harness/variants/variants.h"

int main(int argc, char** argv) {
  using namespace todolist::harness;  // NOLINT(google-build-using-namespace)
  const bool of_map = argc == 2;
  const std::string hex =
      of_map || (argc == 3 && argv[1] == std::string("operations")) ? argv[argc - 1] : "";
  if (hex.size() % (of_map ? 8 : 10) != 2 ||
      hex.find_first_not_of("0123456789abcdef") != std::string::npos) {
    std::fputs("Usage: replay [operations] HEX, with all that the failure printed\n", stderr);
    return 2;
  }
  std::vector<std::uint8_t> bytes;
  for (std::size_t at = 0; at < hex.size(); at += 2) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(at, 2), nullptr, 16)));
  }
  const script played = of_map ? script_from_map_bytes(bytes) : script_from_bytes(bytes);
  for (const variant& one : performers()) {
    if (const auto failed = script_runner(with_twins(one)).play(played)) {
      std::fputs(to_string(*failed).c_str(), stdout);
      return 1;
    }
  }
  std::puts("Every map agrees with std::map.");
}
