// The seed of the random tests: 1, unless the environment has another in TODOLIST_SEED.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>

namespace todolist::proptests {

inline std::uint64_t seed() {
  static const std::uint64_t chosen = [] {
    const char* given = std::getenv("TODOLIST_SEED");
    const std::string text = given == nullptr ? "1" : given;
    if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
      throw std::invalid_argument("TODOLIST_SEED must be a whole number, not '" + text + "'");
    }
    std::cout << "To repeat this run: --test_env=TODOLIST_SEED=" << text << std::endl;
    return std::stoull(text);
  }();
  return chosen;
}

}  // namespace todolist::proptests
