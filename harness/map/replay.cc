// Plays the script that a failure of the map model printed in hexadecimal.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include "harness/map/map_player.h"

// Not covered: a program of its own, around two functions that the tests call.
int main(int argc, char** argv) {
  const std::string hex = argc == 2 ? argv[1] : "";
  if (hex.size() % 8 != 2 || hex.find_first_not_of("0123456789abcdef") != std::string::npos) {
    std::fputs("Usage: replay HEX, with all the digits that the failure printed\n", stderr);
    return 2;
  }
  std::vector<std::uint8_t> bytes;
  for (std::size_t at = 0; at < hex.size(); at += 2) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(at, 2), nullptr, 16)));
  }
  const auto failure = play(todolist::invariants::decode_script(bytes));
  std::fputs(failure.value_or("Every map agrees with std::map.\n").c_str(), stdout);
  return failure ? 1 : 0;
}
