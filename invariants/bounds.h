// The numbers that a todolist is held to. They are worked out here afresh, so that a mistake in
// the library's thresholds cannot hide itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "invariants/lists.h"

namespace todolist::invariants {

enum class comparator : std::uint8_t { binary, three_way };

// What the comparison bound of one operation depends on.
struct search_facts {
  int height = 0;                  // h before the operation
  bool tests_equality = true;      // false for lower_bound
  std::optional<std::size_t> w{};  // w(x) before the operation, if it hits in a working-todolist
  comparator compares = comparator::binary;
};

class bounds {
 public:
  // Throws std::invalid_argument unless ε is from 0.001 to 0.9.
  bounds(kind structure, double eps);

  kind structure() const { return structure_; }
  std::size_t cap(int i) const;
  std::size_t room(int i) const;
  int least_height(std::size_t n) const;  // H(n)

  std::size_t most_in_top() const;
  std::size_t most_nodes(std::size_t n) const;
  std::size_t most_comparisons(const search_facts& search) const;

 private:
  double power(int i) const;

  kind structure_;
  double eps_;
  std::vector<double> powers_;  // p_0, p_1... until they pass every size
};

}  // namespace todolist::invariants
