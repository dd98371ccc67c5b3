// Tells the constructor of a multiset or a multimap that its input is already in the comparator's
// order, so that it can build the container in linear time. Equal keys keep their order. Other
// input throws std::invalid_argument.
//
//   todolist::blocked_multiset<int> s(todolist::sorted_equivalent, keys.begin(), keys.end());
#pragma once

namespace todolist {

struct sorted_equivalent_t {
  explicit sorted_equivalent_t() = default;
};

inline constexpr sorted_equivalent_t sorted_equivalent{};

}  // namespace todolist
