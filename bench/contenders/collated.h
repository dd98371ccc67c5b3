// A key that is costly to compare.
#pragma once

#include <compare>
#include <cstring>
#include <string>

namespace todolist::bench {

// A word in the order of the program's LC_COLLATE locale.
struct collated : std::string {
  friend std::weak_ordering operator<=>(const collated& a, const collated& b) {
    return std::strcoll(a.c_str(), b.c_str()) <=> 0;
  }
  friend bool operator==(const collated& a, const collated& b) { return std::is_eq(a <=> b); }
};

}  // namespace todolist::bench
