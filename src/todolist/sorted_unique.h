// Tells a constructor that its input is already in the comparator's order, with no key twice, so
// that it can build the container in linear time. Other input throws std::invalid_argument.
//
//   todolist::blocked_set<int> s(todolist::sorted_unique, keys.begin(), keys.end());
#pragma once

namespace todolist {

struct sorted_unique_t {
  explicit sorted_unique_t() = default;
};

inline constexpr sorted_unique_t sorted_unique{};

}  // namespace todolist
