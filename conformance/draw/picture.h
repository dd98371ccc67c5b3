// What there is to draw: a grid with a row for each list and a column for each key.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/trace.h"

namespace todolist::conformance {

enum class cell : std::uint8_t {
  absent,
  node,
  visited,   // The search stood on it.
  compared,  // The search compared its key, and stayed behind.
  found,
};

// Column 0 is the sentinels'.
struct picture {
  std::vector<std::string> labels;
  std::vector<std::vector<cell>> rows;
  std::string caption;  // Empty unless there is a search.
};

// With `sought`, it shows the full search that find makes with a binary comparator.
picture picture_of(const harness::trace_lists& lists, invariants::kind structure,
                   std::optional<harness::trace_key> sought);

std::string as_text(const picture& grid);
std::string as_svg(const picture& grid);

}  // namespace todolist::conformance
