// A shape is one of the programs that an engine compiles to. library_traits.h works it out for a
// type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace todolist::shapes {

enum class engine_kind : std::uint8_t { blocked, stable, packed, working };

// How keys are compared. The first five are orders that the library knows.
enum class search_kind : std::uint8_t { integer, floating, tuple, string, view, comparator };

// What chooses the engine's code. The catalog has a type for each of these that can occur.
struct structure {
  engine_kind engine;
  search_kind search;
  bool is_boxed;
  bool copies_keys;   // A search reads copies, and not the elements.
  bool side_by_side;  // The keys of a leaf or a node lie alone, with no value between them.
  bool minds_state;   // The search differs because the comparator has state.
  int lists;          // b, where there are blocks

  bool operator==(const structure&) const = default;
};

// What differs within a structure. Each engine has a type for each of these that can occur.
struct details {
  search_kind search;
  bool is_falling;
  bool is_three_way;  // in an order that the library does not know
  int order;          // which comparator: see order_for
  bool is_boxed;
  bool is_map;
  bool has_equal_keys;
  bool has_odd_size;     // An element is larger than a word, and is no whole number of them.
  bool has_odd_bytes;    // Its size is no multiple of four.
  bool is_over_aligned;  // beyond a pointer

  // One bit for each detail, or for each pair of them that is likely to meet in the code.
  constexpr std::uint64_t bits() const {
    const int kind = static_cast<int>(search);
    const auto bit = [](int index) { return std::uint64_t{1} << index; };
    const auto for_boxing = [&](bool holds, int first) {
      return holds ? bit(first + (is_boxed ? 1 : 0)) : 0;
    };
    // Equal keys have a search of their own: by vectors, by heads or by comparisons.
    const int by = search <= search_kind::floating ? 0 : search == search_kind::string ? 4 : 8;
    const int ties = has_equal_keys ? 1 : 0;
    return bit(36 + (2 * kind) + ties) | bit(48 + by + (is_falling ? 2 : 0) + ties) |
           for_boxing(has_equal_keys && is_map, 60) | for_boxing(has_equal_keys && !is_map, 62) |
           bit(kind + (is_falling ? 6 : 0)) | (is_three_way ? bit(12) : 0) | bit(18 + order) |
           for_boxing(is_map, 26) | for_boxing(!is_map, 28) | for_boxing(has_odd_size, 30) |
           for_boxing(is_over_aligned, 32) | for_boxing(has_odd_bytes, 34);
  }
};

struct shape {
  structure whole;
  details parts;
};

inline std::string to_string(const structure& whole) {
  const std::vector<std::string> engines = {"blocked", "stable", "packed", "working"};
  const std::vector<std::string> searches = {"integers", "floating point", "tuples",
                                             "strings",  "views",          "comparator"};
  return engines[static_cast<std::size_t>(whole.engine)] + ", " +
         searches[static_cast<std::size_t>(whole.search)] +
         (whole.is_boxed ? ", boxed" : ", inline") + (whole.copies_keys ? ", keys copied" : "") +
         (whole.side_by_side ? ", side by side" : "") + (whole.minds_state ? ", with state" : "") +
         (whole.lists > 0 ? ", b = " + std::to_string(whole.lists) : "");
}

// For each band from the leaves up, the number of entries in each of its blocks.
using block_fills = std::vector<std::vector<int>>;

}  // namespace todolist::shapes
